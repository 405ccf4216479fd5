// Consumption keys and signing keys. A new key is only ever in this page, and goes with it.

import { post, send } from "./api.js";
import { find, Mistake, valueOf } from "./forms.js";
import { reload } from "./notices.js";

/** @type {Record<string, import("./forms.js").Action>} */
export const actions = {
  async makeConsumptionKey(form) {
    /** @type {{key: string}} */
    const { key } = await post("/consumption-keys", { name: valueOf(form, "name") });
    const fresh = find(document, "#fresh-key", HTMLFormElement);
    find(fresh, "code", HTMLElement).replaceChildren(key);
    find(document, "#consumption-keys > details", HTMLElement).hidden = true;
    fresh.hidden = false;
    find(fresh, ".banner", HTMLElement).focus();
  },

  async addSigningKey(form) {
    await post("/signing-keys", { label: valueOf(form, "label"), publicKey: valueOf(form, "publicKey") });
    reload("signing-keys", "The key is saved. Requests name it by the fingerprint below.");
  },

  deleteConsumptionKey: deleting("consumption-keys"),
  deleteSigningKey: deleting("signing-keys"),
};

/**
 * These need no session. Checking it could leave the page, and the key would be lost.
 * @type {Record<string, import("./forms.js").Action>}
 */
export const freshKeyActions = {
  async copyKey(form, button) {
    const key = find(form, "code", HTMLElement);
    try {
      await navigator.clipboard.writeText(key.textContent);
    } catch {
      getSelection()?.selectAllChildren(key);
      throw new Mistake("This browser does not let the page copy. The key is selected, so copy it yourself.");
    }
    button.replaceChildren("Copied");
  },

  keepKey() {
    reload("consumption-keys", "The key is ready to use.");
    return Promise.resolve();
  },
};

/**
 * @param {string} kind both its path and its section
 * @returns {import("./forms.js").Action}
 */
function deleting(kind) {
  return async (_form, button) => {
    await send("DELETE", `/${kind}/${encodeURIComponent(button.value)}`);
    reload(kind, "The key is deleted.");
  };
}
