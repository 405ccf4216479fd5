import { segment } from "../input.js";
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
    getTransactions: (query = {}) => send("/credits/transactions", { query }),
    getCreditsConfig: () => sendAnonymously("/credits/config"),
    purchaseCredits: (body) => send("/credits/purchase", { method: "POST", body, repeatable: true }),
    getPaymentMethods: () => send("/payment-methods"),
    createSetupIntent: () => send("/payment-methods/setup-intent", { body: {} }),
    addSandboxCard: (outcome = "succeeds") => send("/payment-methods/sandbox", { body: { outcome } }),
    deletePaymentMethod: async (id) => void (await send(`/payment-methods/${segment("id", id)}`, { method: "DELETE" })),
    reorderPaymentMethods: (ids) => send("/payment-methods/order", { method: "PUT", body: { ids } }),
    getAutoTopUpStatus: () => send("/credits/auto-top-up"),
    updateAutoTopUp: (body) => send("/credits/auto-top-up", { method: "PUT", body }),
    getPlans: () => sendAnonymously("/plans"),
    checkout: async ({ redirect, successUrl = here(), cancelUrl = here(), ...order }) => visit("checkout", { ...order, successUrl, cancelUrl }, redirect),
    openPortal: async ({ redirect, returnUrl = here(), ...rest } = {}) => visit("portal", { ...rest, returnUrl }, redirect),
  };
}
