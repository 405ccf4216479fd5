// How tokens are bought. A PUT replaces all of the settings, so each change starts from what is stored at that moment.

import { send } from "./api.js";
import { find, Mistake, valueOf } from "./forms.js";
import { reload } from "./notices.js";

/** @typedef {{mode: string, instruments: {instrument: string}[]}} Settings */

const PATH = "/instrument-settings";
const MAX_UNITS = 1_000_000;

/** @type {Record<string, import("./forms.js").Action>} */
export const actions = {
  async switchMode(_form, button) {
    /** @type {Settings} */
    const { instruments } = await send("GET", PATH);
    await send("PUT", PATH, { mode: button.value, instruments });
    reload("models", `You are now in ${button.value} mode.`);
  },

  async saveRule(form, button) {
    const enabled = find(form, "[name=enabled]", HTMLInputElement).checked;
    const ahead = enabled && { thresholdTokens: whole(form, "thresholdTokens", 0, Number.MAX_SAFE_INTEGER), quantity: whole(form, "quantity", 1, MAX_UNITS) };
    const autoTopUp = { enabled, ...ahead, maxPrice: credits(form, "maxPrice") };
    const maxCredits = credits(form, "maxCredits");
    const cap = maxCredits === null ? null : { window: find(form, "select", HTMLSelectElement).value, maxCredits };
    /** @type {Settings} */
    const { mode, instruments } = await send("GET", PATH);
    const others = instruments.filter((rule) => rule.instrument !== button.value);
    await send("PUT", PATH, { mode, instruments: [...others, { instrument: button.value, autoTopUp, cap }] });
    reload("models", "The settings are saved.");
  },
};

/**
 * @param {HTMLFormElement} form
 * @param {string} field
 * @param {number} min
 * @param {number} max
 */
function whole(form, field, min, max) {
  const text = valueOf(form, field);
  if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max) {
    throw new Mistake(`Enter a whole number from ${min}${max < Number.MAX_SAFE_INTEGER ? ` to ${max}` : ""}, in digits only.`, field);
  }
  return Number(text);
}

/**
 * Null if it is empty. A comma is refused: with three decimals allowed, 1,000 could mean one or a thousand.
 * @param {HTMLFormElement} form
 * @param {string} field
 */
function credits(form, field) {
  const text = valueOf(form, field);
  if (!/^(\d{1,12}(\.\d{1,3})?)?$/.test(text)) {
    throw new Mistake("Enter an amount such as 1000 or 2.5, with no comma and at most three decimals.", field);
  }
  return text === "" ? null : Number(text);
}
