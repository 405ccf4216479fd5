// The account page. The server has written all that it shows.

import { pagePath, post, resume } from "./api.js";
import { find, handle, leave } from "./forms.js";

handle({
  async signOut() {
    await post("/auth/logout");
    leave(`${pagePath("login")}?notice=signed_out`);
  },

  switchTo: signedIn(async (_form, button) => {
    await post(`/orgs/${button.value}/switch`);
    leave(pagePath("account"));
  }),

  resend: signedIn(async (form) => {
    await post("/auth/customers/resend-verification");
    find(form, "#unverified", HTMLElement).replaceChildren("We have sent you a new link. Open it in this browser.");
  }),
});

const local = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
for (const time of document.querySelectorAll("time")) {
  time.title = time.textContent;
  time.replaceChildren(local.format(new Date(time.dateTime)));
}

const switcher = document.querySelector("#switcher");
if (switcher instanceof HTMLDetailsElement) {
  switcher.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      switcher.open = false;
      find(switcher, "summary", HTMLElement).focus();
    }
  });
  for (const type of ["click", "focusin"]) {
    document.addEventListener(type, (event) => {
      switcher.open &&= event.composedPath().includes(switcher);
    });
  }
}

/**
 * The page may have been open for longer than its access cookie lasts.
 * @param {import("./forms.js").Action} action
 * @returns {import("./forms.js").Action}
 */
function signedIn(action) {
  return async (form, button) => {
    if ((await resume()) === "signed-in") {
      await action(form, button);
    } else {
      leave(pagePath("account"));
    }
  };
}
