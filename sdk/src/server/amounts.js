import { invalid } from "../errors.js";

/**
 * Works on the digits, since 1.005 * 1000 is 1004.9999999999999.
 * @param {number | string} credits
 */
export function toMillicredits(credits) {
  const [, whole, fraction = ""] = (["number", "string"].includes(typeof credits) && /^(\d+)(?:\.(\d{1,3})0*)?$/.exec(String(credits))) || [];
  const millicredits = Number(whole + fraction.padEnd(3, "0"));
  if (!Number.isSafeInteger(millicredits) || millicredits === 0) {
    throw invalid("amount", `must be from 0.001 to 9007199254740.991 credits, with at most three decimals, and is ${String(credits)}`);
  }
  return millicredits;
}

/**
 * One division is rounded correctly, so up to 15 digits it gives the very number that the decimal is written as.
 * @param {number} millicredits
 */
export function toCredits(millicredits) {
  return millicredits / 1000;
}
