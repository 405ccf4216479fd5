// Checks customers' access tokens against the environment's keys.

import { decodeBase64, decodeJwt } from "../encoding.js";
import { failure } from "../errors.js";
import { shared } from "../single-flight.js";
import { isSigned } from "./hmac.js";

/** @import { Claims, JwkSet, ServerClient } from "../../types/server.js" */

const TOKEN = /^([\w-]+\.[\w-]+)\.([\w-]{43})$/;

/** The longest that a revoked key is still trusted. */
const KEYS_LAST_MS = 5 * 60_000;

/** Anybody can send an unknown key id, and must not use up the rate limit by it. */
const QUIET_AFTER_MISS_MS = 10_000;

/**
 * @param {() => Promise<JwkSet>} fetchKeys
 * @returns {ServerClient["verifyToken"]}
 */
export function createVerifier(fetchKeys) {
  const findKey = createKeyCache(fetchKeys);
  return async (token) => {
    const [, signed = "", signature = ""] = TOKEN.exec(token ?? "") ?? [];
    const { alg, kid } = decodeJwt(signed, 0);
    const key = alg === "HS256" && typeof kid === "string" ? await findKey(kid) : undefined;
    const base64 = `${signature.replaceAll("-", "+").replaceAll("_", "/")}=`;
    if (!key || !(await isSigned(decodeBase64(key.k), new TextEncoder().encode(signed), [base64]))) {
      throw failure(401, "invalid-token", "The access token is missing, or is not one of this environment's.");
    }
    const claims = decodeJwt(signed, 1);
    if (typeof claims.exp !== "number" || claims.exp * 1000 <= Date.now()) {
      throw failure(401, "session-expired", "The access token has expired. Refresh it, or sign in again.");
    }
    return /** @type {Claims & typeof claims} */ (claims);
  };
}

/** @param {() => Promise<JwkSet>} fetchKeys */
function createKeyCache(fetchKeys) {
  /** @type {JwkSet["keys"]} */
  let keys = [];
  let fetchedAt = -Infinity;
  let missedAt = -Infinity;
  const reload = shared(async () => {
    ({ keys } = await fetchKeys());
    fetchedAt = Date.now();
  });

  return async (/** @type {string} */ kid) => {
    const find = () => keys.find((key) => key.kid === kid);
    if (Date.now() - fetchedAt >= KEYS_LAST_MS || (!find() && Date.now() - missedAt >= QUIET_AFTER_MISS_MS)) {
      try {
        await reload();
      } finally {
        missedAt = find() ? missedAt : Date.now();
      }
    }
    return find();
  };
}
