import { named, only, segment, single } from "../input.js";
import { here, leaveFor } from "./page.js";

/** @import { Leaving, Wallet } from "../../types/wallet.js" */
/** @import { Send } from "../transport.js" */

/**
 * @param {Send} send as the signed-in customer
 * @param {Send} sendAnonymously
 * @returns {Wallet}
 */
export function createWallet(send, sendAnonymously) {
  /**
   * @param {"checkout" | "portal"} route
   * @param {object} body
   * @param {Leaving["redirect"]} redirect
   */
  async function visit(route, body, redirect) {
    /** @type {{url: string}} */
    const link = await send(`/subscriptions/${route}`, { body });
    leaveFor(link.url, redirect);
    return link;
  }

  return {
    getBalance: () => send("/credits/balance"),
    getTransactions: async (...page) => send("/credits/transactions", { query: only(named(page, "limit", "offset"), "limit", "offset") }),
    getCreditsConfig: () => sendAnonymously("/credits/config"),
    purchaseCredits: async (...order) =>
      send("/credits/purchase", { body: named(order, "amountCents", "paymentMethodId", "idempotencyKey"), repeatable: true }),
    getPaymentMethods: () => send("/payment-methods"),
    createSetupIntent: () => send("/payment-methods/setup-intent", { body: {} }),
    addSandboxCard: async (outcome) => send("/payment-methods/sandbox", { body: { outcome: single("outcome", outcome) ?? "succeeds" } }),
    deletePaymentMethod: async (id) => void (await send(`/payment-methods/${segment("id", single("id", id))}`, { method: "DELETE" })),
    reorderPaymentMethods: async (ids) => send("/payment-methods/order", { method: "PUT", body: { ids: single("ids", ids) } }),
    getAutoTopUpStatus: () => send("/credits/auto-top-up"),
    updateAutoTopUp: async (...terms) => send("/credits/auto-top-up", { method: "PUT", body: named(terms, "enabled") }),
    getPlans: () => sendAnonymously("/plans"),

    async checkout(...given) {
      const { redirect, successUrl = here(), cancelUrl = here(), ...order } = named(given, "priceId", "successUrl", "cancelUrl");
      return visit("checkout", { ...order, successUrl, cancelUrl }, redirect);
    },

    async openPortal(...given) {
      const { redirect, returnUrl = here(), ...rest } = named(given, "returnUrl");
      return visit("portal", { ...rest, returnUrl }, redirect);
    },
  };
}
