// A session whose tokens travel in bodies and in the Authorization header.

import { failure, hasCode } from "../errors.js";
import { isPassing } from "../retry.js";
import { shared } from "../single-flight.js";
import { connect } from "./connection.js";
import { inTurn, redeem } from "./refreshing.js";
import { readSession, writeSession } from "./stored-session.js";

/** @import { ClientOptions } from "../../types/common.js" */
/** @import { Customer, Session } from "../../types/sessions.js" */
/** @import { Call, Send } from "../transport.js" */
/** @import { Stored, Tokens } from "./stored-session.js" */

/**
 * @param {ClientOptions} options
 * @param {(customer: Customer | null) => void} announce
 */
export function createTokenSession(options, announce) {
  const send = connect(options, "omit");
  const key = `drawdown:${options.apiKey.trim()}`;
  const stored = () => readSession(key);
  let announced = stored()?.customer.id;

  /** Tells of a sign-in or a sign-out that has not been told of, whichever tab made it. */
  function notice() {
    const customer = stored()?.customer ?? null;
    if (customer?.id !== announced) {
      announced = customer?.id;
      announce(customer);
    }
  }

  /** @param {Tokens | null} tokens */
  function keep(tokens) {
    writeSession(key, tokens);
    notice();
  }

  const renew = shared(async () => {
    const old = stored();
    if (old === null) {
      return;
    }
    // Whatever was stored meanwhile is newer: another tab's tokens, a sign-out, or somebody else's session.
    const isReplaced = () => stored()?.refreshToken !== old.refreshToken;
    const replace = (/** @type {Tokens | null} */ tokens) => isReplaced() || keep(tokens);
    const spend = async () => replace({ ...old, ...(await send("/auth/customers/refresh", { body: { refreshToken: old.refreshToken } })) });
    await inTurn(key, async () => isReplaced() || (await redeem(spend, isReplaced)) || replace(null));
  });

  /** The stored session, refreshed if it is time. A token that is still good is used even if that fails. */
  async function current() {
    const session = stored();
    if (session !== null && Date.now() >= session.staleAt) {
      await renew().catch((error) => {
        if (Date.now() >= session.lapsesAt) {
          throw error;
        }
      });
    }
    return stored();
  }

  /** @param {Stored} refused */
  async function successor(refused) {
    if (stored()?.accessToken === refused.accessToken) {
      await renew();
    }
    return stored();
  }

  /**
   * @template T
   * @param {Stored | null} session
   * @param {string} path
   * @param {Call} [call]
   * @returns {Promise<T>}
   */
  function sendAs(session, path, call) {
    return send(path, { ...call, ...(session && { token: session.accessToken }) });
  }

  /** @type {Send} */
  async function sendSignedIn(path, call) {
    const asker = stored()?.customer.id;

    /**
     * What was asked for one customer is never done for another.
     * @param {Stored | null} session
     */
    function ofAsker(session) {
      if (session !== null && session.customer.id !== asker) {
        throw failure(401, "unauthorized", "Somebody else signed in before this call was made.");
      }
      return session;
    }

    const session = ofAsker(await current());
    try {
      return await sendAs(session, path, call);
    } catch (error) {
      if (session === null || !hasCode(error, "unauthorized")) {
        throw error;
      }
      return sendAs(ofAsker(await successor(session)), path, call);
    }
  }

  return {
    notice,
    stored,
    current,
    sendAnonymously: send,
    /** With the token, or with none once the session has ended. */
    send: sendSignedIn,

    /**
     * @param {"register" | "login"} route
     * @param {object} body
     */
    async signIn(route, body) {
      /** @type {Tokens} */
      const tokens = await send(`/auth/customers/${route}`, { method: "POST", body });
      keep(tokens);
      return { accessToken: tokens.accessToken, expiresAt: tokens.expiresAt, customer: tokens.customer };
    },

    /** The tokens are forgotten first, so the reader is signed out even if the service cannot be told. */
    async signOut() {
      const refreshToken = stored()?.refreshToken;
      keep(null);
      if (refreshToken) {
        await send("/auth/customers/logout", { body: { refreshToken }, repeatable: true, keepalive: true }).catch((error) => {
          if (!isPassing(error)) {
            throw error;
          }
        });
      }
    },

    async refresh() {
      await renew();
      return stored() !== null;
    },

    /** @returns {Promise<Session>} */
    async describe() {
      const session = await current();
      /** @type {Session} */
      const answer = await sendAs(session, "/auth/session");
      if (session === null || answer.valid) {
        return answer;
      }
      const next = await successor(session);
      return next === null ? answer : sendAs(next, "/auth/session");
    },
  };
}
