// Subscribing, cancelling, and the way to the billing portal.

import { pagePath, post } from "./api.js";
import { leave } from "./forms.js";
import { announce, reload } from "./notices.js";

/** @typedef {{url: string}} Link */

const here = location.origin + pagePath("account");

/** @type {Record<string, import("./forms.js").Action>} */
export const actions = {
  async checkOut(_form, button) {
    /** @type {Link} */
    const checkout = await post("/subscriptions/checkout", { priceId: button.value, successUrl: `${here}?checkout=done`, cancelUrl: here });
    leave(checkout.url, "assign");
  },

  async cancelPlan(_form, button) {
    await post("/subscriptions/cancel", { subscriptionId: button.value });
    reload("plans", "The subscription is cancelled.");
  },

  async openPortal() {
    /** @type {Link} */
    const portal = await post("/subscriptions/portal", { returnUrl: here });
    leave(portal.url, "assign");
  },
};

if (new URLSearchParams(location.search).get("checkout") === "done") {
  history.replaceState(null, "", here);
  // Stripe's event may come after the browser does.
  announce("plans", "Thank you. If your new plan is not shown yet, reload in a moment.");
}
