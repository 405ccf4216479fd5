// The page that the client runs in, if there is one.

/** @import { Leaving } from "../../types/wallet.js" */

/** @returns {string | undefined} */
export function here() {
  return globalThis.location?.href;
}

/**
 * @param {string} url
 * @param {Leaving["redirect"]} redirect
 */
export function leaveFor(url, redirect = true) {
  if (redirect) {
    globalThis.location?.assign(url);
  }
}
