// Adding, ordering and removing cards.

import { post, send } from "./api.js";
import { find, Mistake } from "./forms.js";
import { reload } from "./notices.js";
import { stripe } from "./stripe.js";

const PATH = "/payment-methods";

/** @type {import("./stripe.js").CardField | undefined} */
let field;

/** @type {Record<string, import("./forms.js").Action>} */
export const actions = {
  async addSandboxCard(form) {
    await post(`${PATH}/sandbox`, { outcome: find(form, ":checked", HTMLInputElement).value });
    reload("cards", "The card is saved.");
  },

  async addStripeCard() {
    const card = await cardField();
    /** @type {{clientSecret: string}} */
    const setup = await post(`${PATH}/setup-intent`);
    const { error } = await (await stripe()).confirmCardSetup(setup.clientSecret, { payment_method: { card } });
    if (error) {
      throw new Mistake(error.message ?? "The card could not be saved.");
    }
    // Listing makes the server ask Stripe. If that fails the card is saved all the same, and comes with Stripe's event.
    await Promise.allSettled([send("GET", PATH)]);
    reload("cards", "The card is saved.");
  },

  async makeFirst(_form, button) {
    await send("PUT", `${PATH}/order`, { ids: [button.value] });
    reload("cards", "That card is now tried first.");
  },

  async removeCard(_form, button) {
    await send("DELETE", `${PATH}/${encodeURIComponent(button.value)}`);
    reload("cards", "The card is removed.");
  },
};

const panel = document.querySelector("#card-field")?.closest("details");
panel?.addEventListener("toggle", () => {
  cardField().catch((/** @type {Error} */ error) => find(panel, ".alert", HTMLElement).replaceChildren(error.message));
});

/** It is in a frame of Stripe's, which our styles do not reach. */
async function cardField() {
  const library = await stripe();
  if (!field) {
    const target = find(document, "#card-field", HTMLElement);
    const style = getComputedStyle(target);
    const base = { color: style.color, fontFamily: style.fontFamily, fontSize: style.fontSize, "::placeholder": { color: style.getPropertyValue("--soft") } };
    field = library.elements().create("card", { style: { base } });
    field.mount(target);
  }
  return field;
}
