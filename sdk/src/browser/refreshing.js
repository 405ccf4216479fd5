// A refresh token works once, and every tab has the same one.

import { hasCode } from "../errors.js";
import { pause } from "../retry.js";

const PAUSES_MS = [0, 50, 100, 200, 400, 800, 1600, 3200];

/**
 * Runs a refresh in one tab at a time. Without Web Locks, which pages on plain HTTP lack, tabs race, and `redeem` settles it.
 * @template T
 * @param {string} name
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function inTurn(name, work) {
  let granted = false;
  try {
    return await navigator.locks.request(name, () => {
      granted = true;
      return work();
    });
  } catch (error) {
    // A page that may not store anything has the API, and is refused its locks.
    if (granted) {
      throw error;
    }
    return work();
  }
}

/**
 * Spends the refresh token. The loser of a race waits for the winner's tokens, since sending the old one again could end the session.
 * @param {() => Promise<unknown>} spend
 * @param {() => Promise<boolean> | boolean} hasWinnersTokens
 * @returns {Promise<boolean>} false only if the service itself says that the session is over
 */
export async function redeem(spend, hasWinnersTokens) {
  try {
    await spend();
    return true;
  } catch (error) {
    if (hasCode(error, "unauthorized", "forbidden")) {
      return false;
    }
    for (const ms of hasCode(error, "refresh-superseded") ? PAUSES_MS : []) {
      await pause(ms);
      if (await hasWinnersTokens()) {
        return true;
      }
    }
    throw error;
  }
}
