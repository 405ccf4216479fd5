// Makes sure that an action is taken by whom, and for whom, the page says.

import { activeOrganisation, pagePath, resume } from "./api.js";
import { find, leave } from "./forms.js";
import { reload } from "./notices.js";

/** @typedef {import("./forms.js").Action} Action */

/** The one whose account is shown. */
export const { organisation = "" } = find(document, "main", HTMLElement).dataset;

/**
 * The page may have been open for longer than its access cookie lasts.
 * @param {Action} action
 * @returns {Action}
 */
export function signedIn(action) {
  return async (form, button) => {
    if ((await resume()) === "signed-in") {
      await action(form, button);
    } else {
      leave(pagePath("account"));
    }
  };
}

/**
 * Tabs share the cookies, so another may have switched accounts, and this one would spend the wrong one's money.
 * @param {Action} action
 * @returns {Action}
 */
export function forThisAccount(action) {
  return signedIn(async (form, button) => {
    if (activeOrganisation() === organisation) {
      await action(form, button);
    } else {
      reload("account", "Nothing was changed: you have switched accounts since that page was opened.");
    }
  });
}
