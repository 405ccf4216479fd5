// Reads the requests that come to your own server.

/** @import { AnyHeaders } from "../../types/server.js" */

/**
 * @param {AnyHeaders} headers
 * @param {string} name in lower case
 */
export function header(headers, name) {
  if (typeof headers.get === "function") {
    return headers.get(name) ?? "";
  }
  const value = Object.entries(headers).find(([key]) => key.toLowerCase() === name)?.[1] ?? "";
  return [value].flat().join(name === "cookie" ? "; " : " ");
}

/**
 * @param {{headers: AnyHeaders | null}} request
 * @returns {string | null}
 */
export function extractToken(request) {
  if (request?.headers === undefined) {
    throw new TypeError("Write extractToken(request) or extractToken({headers}).");
  }
  // Lambda's events have null for none.
  const headers = request.headers ?? {};
  const found = /^Bearer +(\S+)$/i.exec(header(headers, "authorization").trim()) ?? /(?:^|;) *end_user_access_token=([^;\s]+)/.exec(header(headers, "cookie"));
  return found?.[1] ?? null;
}
