import { DrawdownError } from "./errors.js";

/** @typedef {{maxRetries: number, retryDelayMs: number, maxRetryDelayMs: number}} Patience */

/** 0 is no answer at all; 502 and 504 are those of a proxy. */
const PASSING = [0, 429, 500, 502, 503, 504];

/** @param {number} ms */
export function pause(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * Whether the same request may fare better later. A 402 may, if it says when.
 * @param {unknown} error
 * @returns {error is DrawdownError}
 */
export function isPassing(error) {
  return error instanceof DrawdownError && (PASSING.includes(error.status) || (error.status === 402 && error.retryAfter !== undefined));
}

/**
 * @template T
 * @param {() => Promise<T>} attempt
 * @param {Patience} patience
 * @returns {Promise<T>}
 */
export async function retrying(attempt, { maxRetries, retryDelayMs, maxRetryDelayMs }) {
  /** @type {DrawdownError | undefined} */
  let inDoubt;
  for (let retries = 0; ; retries++) {
    try {
      return await attempt();
    } catch (error) {
      const status = error instanceof DrawdownError ? error.status : undefined;
      if (isPassing(error) && (status === 0 || error.status >= 500)) {
        inDoubt = error;
      }
      const askedMs = isPassing(error) ? (error.retryAfter ?? 0) * 1000 : Infinity;
      if (retries >= maxRetries || askedMs > maxRetryDelayMs) {
        // A 429 reads as "nothing happened", but says nothing of an earlier attempt that may have been applied.
        throw status === 429 ? (inDoubt ?? error) : error;
      }
      const backOffMs = Math.min(retryDelayMs * 2 ** retries, maxRetryDelayMs) * (1 - Math.random() / 2);
      await pause(Math.min(askedMs + backOffMs, maxRetryDelayMs));
    }
  }
}
