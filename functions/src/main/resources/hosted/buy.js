// Buying credits. An order keeps its idempotency key until its outcome is known, even across a reload, so asking again never pays twice.

import { post, Refusal } from "./api.js";
import { find, Mistake } from "./forms.js";
import { amount, money, parse, PURCHASE, settings, showWorth, typed } from "./money.js";
import { reload } from "./notices.js";
import { organisation } from "./session.js";
import { stripe } from "./stripe.js";

/** @typedef {{amountCents: number, paymentMethodId: string, idempotencyKey: string}} Order */

const KEY = `drawdown.order.${organisation}`;
const UNKNOWN = "We do not know yet whether this payment went through. Check again in a moment: you will not be charged twice.";

/** @type {Record<string, import("./forms.js").Action>} */
export const actions = {
  async buy(form) {
    const order = openOrder() ?? {
      amountCents: amount(form, "amountCents", PURCHASE),
      paymentMethodId: find(form, "select", HTMLSelectElement).value,
      // Not randomUUID, which a page on plain http lacks.
      idempotencyKey: crypto.getRandomValues(new Uint32Array(4)).join("-"),
    };
    sessionStorage.setItem(KEY, JSON.stringify(order));
    try {
      await pay(order);
    } catch (error) {
      if (!isFinal(error)) {
        draw(form);
        throw new Mistake(UNKNOWN);
      }
      sessionStorage.removeItem(KEY);
      draw(form);
      throw error;
    }
    sessionStorage.removeItem(KEY);
    reload("buy", `Thank you. You paid ${money(order.amountCents)}, and your balance is up to date.`);
  },
};

const shop = document.querySelector("#buy form");
if (shop instanceof HTMLFormElement) {
  const input = find(shop, "#amountCents", HTMLInputElement);
  const unsettled = openOrder();
  if (unsettled) {
    input.value = typed(unsettled.amountCents);
    find(shop, "select", HTMLSelectElement).value = unsettled.paymentMethodId;
    find(shop, ".alert", HTMLElement).replaceChildren(UNKNOWN);
  }
  for (const preset of presets(shop)) {
    preset.addEventListener("click", () => {
      input.value = preset.value;
      input.dispatchEvent(new Event("input"));
    });
  }
  input.addEventListener("input", () => draw(shop));
  showWorth(input);
  draw(shop);
}

/** @param {Order} order */
async function pay(order) {
  const refusal = await attempt(order);
  if (!refusal) {
    return;
  }
  if (!refusal.clientSecret || !settings.stripeKey) {
    throw new Mistake(refusal.message);
  }
  const bank = await (await stripe()).confirmCardPayment(refusal.clientSecret, { payment_method: order.paymentMethodId });
  // Even after an error, which may only mean that Stripe's answer was lost. The server knows.
  const again = await attempt(order);
  if (again) {
    throw new Mistake(bank.error?.message ?? again.message);
  }
}

/**
 * Null if it is paid, or else why the card was not charged.
 * @param {Order} order
 */
async function attempt(order) {
  try {
    await post("/credits/purchase", order);
    return null;
  } catch (error) {
    if (error instanceof Refusal && error.status === 402) {
      return error;
    }
    throw error;
  }
}

/**
 * Whether nothing was charged. A 401 or a 429 comes before the key is looked up, and so says nothing of an earlier try.
 * @param {unknown} error
 */
function isFinal(error) {
  return error instanceof Mistake || (error instanceof Refusal && error.status < 500 && ![401, 429].includes(error.status));
}

/** @returns {Order | null} */
function openOrder() {
  return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
}

/** @param {HTMLFormElement} form */
function draw(form) {
  const unsettled = openOrder() !== null;
  const cents = parse(find(form, "#amountCents", HTMLInputElement).value);
  for (const preset of presets(form)) {
    preset.setAttribute("aria-pressed", String(parse(preset.value) === cents));
  }
  find(form, "fieldset", HTMLFieldSetElement).disabled = unsettled;
  find(form, ".primary", HTMLElement).replaceChildren(unsettled ? "Check again" : `Pay ${cents === null ? "" : money(cents)}`);
}

/** @param {HTMLFormElement} form */
function presets(form) {
  return find(form, ".presets", HTMLElement).querySelectorAll("button");
}
