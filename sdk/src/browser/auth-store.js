// What useAuth knows of a client's session.

import { Listeners } from "./listeners.js";

/** @import { Auth } from "../../types/react.js" */
/** @import { SessionClient } from "../../types/sessions.js" */

/** @param {SessionClient} client */
export function createAuthStore(client) {
  /** @type {Listeners<void>} */
  const listeners = new Listeners();
  /** @type {Pick<Auth, "session" | "isLoading" | "error">} */
  let state = { session: null, isLoading: true, error: null };
  let readings = 0;

  /**
   * Only the latest reading counts, or a slow answer from before a sign-out would undo it.
   * @param {() => Promise<unknown>} [first]
   */
  async function read(first) {
    const reading = ++readings;
    let next;
    try {
      await first?.();
      next = { session: await client.getSession(), error: null };
    } catch (error) {
      next = { session: state.session, error: /** @type {Error} */ (error) };
    }
    if (reading === readings) {
      state = { ...next, isLoading: false };
      listeners.tell();
    }
  }

  return {
    state: () => state,
    refresh: () => read(async () => state.session?.valid && client.refresh()),

    /** @param {() => void} listener */
    subscribe(listener) {
      // Another tab may have changed the cookies while this one was hidden.
      const whenShown = () => document.hidden || read();
      const stops = [
        listeners.add(listener),
        client.onAuthChange(() => {
          // Whoever it was is gone, even if the service cannot be asked who it is now.
          state = { session: null, isLoading: true, error: null };
          listeners.tell();
          read();
        }),
        () => globalThis.document?.removeEventListener("visibilitychange", whenShown),
      ];
      globalThis.document?.addEventListener("visibilitychange", whenShown);
      read();
      return () => stops.forEach((stop) => stop());
    },
  };
}
