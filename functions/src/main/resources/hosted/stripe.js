// Fetches Stripe.js, once somebody adds a card or has to answer their bank. Until then Stripe hears nothing of the visit.

import { Mistake } from "./forms.js";
import { settings } from "./money.js";

/**
 * As much of Stripe.js as the page uses.
 * @typedef {{mount(target: HTMLElement): void}} CardField
 * @typedef {Promise<{error?: {message?: string}}>} Outcome
 * @typedef {{
 *   elements(): {create(type: "card", options: {style: {base: Record<string, string | {color: string}>}}): CardField},
 *   confirmCardSetup(clientSecret: string, data: {payment_method: {card: CardField}}): Outcome,
 *   confirmCardPayment(clientSecret: string, data: {payment_method: string}): Outcome,
 * }} Stripe
 * @typedef {{createPolicy(name: string, rules: {createScriptURL(url: string): string | null}): unknown}} TrustedTypes
 */

const host = /** @type {{Stripe?: (key: string) => Stripe, trustedTypes?: TrustedTypes}} */ (/** @type {unknown} */ (window));

if (settings.stripeKey) {
  // The default one, since Stripe.js adds scripts of its own.
  host.trustedTypes?.createPolicy("default", { createScriptURL: (url) => (/^https:\/\/([a-z0-9-]+\.)?js\.stripe\.com\//.test(url) ? url : null) });
}

/** @type {Promise<Stripe> | undefined} */
let loading;

export function stripe() {
  loading ??= load().catch(() => {
    loading = undefined;
    throw new Mistake("We could not reach Stripe. Check your connection and any content blocker, then try again.");
  });
  return loading;
}

async function load() {
  if (!host.Stripe) {
    await new Promise((resolve, reject) => {
      document.head.append(Object.assign(document.createElement("script"), { src: "https://js.stripe.com/v3/", onload: resolve, onerror: reject }));
    });
  }
  if (!host.Stripe || !settings.stripeKey) {
    throw new TypeError("Stripe.js cannot be started");
  }
  return host.Stripe(settings.stripeKey);
}
