import { createTransport } from "../transport.js";

/** @import { ClientOptions } from "../../types/common.js" */

/**
 * The way to /api/v1.
 * @param {ClientOptions} options
 * @param {RequestCredentials} credentials
 */
export function connect(options, credentials) {
  const send = createTransport(options, { prefix: "/api/v1", maxRetries: 2, maxRetryDelayMs: 5000, init: { credentials } });
  if (typeof document !== "undefined" && !options.apiKey.trim().startsWith("pk_")) {
    throw new TypeError("A page must use a publishable key (pk_...). Whoever opens it can read a secret one, so revoke any that it has had.");
  }
  return send;
}
