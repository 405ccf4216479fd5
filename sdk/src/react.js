"use client";

import { useEffect, useMemo, useSyncExternalStore } from "react";
import { createAuthStore } from "./browser/auth-store.js";

/** @import { Auth } from "../types/react.js" */
/** @import { SessionClient } from "../types/sessions.js" */

/**
 * @param {SessionClient} client
 * @param {{refreshInterval?: number}} [options]
 * @returns {Auth}
 */
export function useAuth(client, { refreshInterval = 5 * 60_000 } = {}) {
  const store = useMemo(() => createAuthStore(client), [client]);
  const state = useSyncExternalStore(store.subscribe, store.state, store.state);

  useEffect(() => {
    const timer = refreshInterval > 0 && refreshInterval < 2 ** 31 ? setInterval(store.refresh, refreshInterval) : undefined;
    return () => clearInterval(timer);
  }, [store, refreshInterval]);

  return { ...state, isAuthenticated: state.session?.valid ?? false, refresh: store.refresh, logout: client.logout };
}
