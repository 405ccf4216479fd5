// The tokens in localStorage, which all tabs share.

import { decodeJwt } from "../encoding.js";
import { load, save } from "./storage.js";

/** @import { AccessToken, Customer } from "../../types/sessions.js" */

/** @typedef {AccessToken & {refreshToken: string, customer: Customer}} Tokens */

/**
 * `staleAt` is when to refresh, and `lapsesAt` when the access token is of no more use: both in milliseconds of this device's clock.
 * @typedef {Tokens & {staleAt: number, lapsesAt: number}} Stored
 */

/**
 * @param {string} key
 * @returns {Stored | null}
 */
export function readSession(key) {
  try {
    const stored = JSON.parse(load(key) ?? "null");
    return [stored.accessToken, stored.refreshToken, stored.customer.id].every((field) => typeof field === "string") ? stored : null;
  } catch {
    return null;
  }
}

/**
 * The token's life is counted from now, since the device's clock may be hours off the service's.
 * @param {string} key
 * @param {Tokens | null} tokens
 */
export function writeSession(key, tokens) {
  if (tokens === null) {
    save(key, null);
    return;
  }
  const lifeMs = (tokens.expiresAt - Number(decodeJwt(tokens.accessToken, 1).iat)) * 1000;
  const lapsesAt = Date.now() + lifeMs;
  save(key, JSON.stringify({ ...tokens, lapsesAt, staleAt: lapsesAt - Math.min(60_000, lifeMs / 4) }));
}
