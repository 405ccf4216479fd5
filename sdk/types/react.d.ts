import type { Session, SessionClient } from "./sessions.js";

export interface Auth {
  /** Null until the service has answered. */
  session: Session | null;
  isAuthenticated: boolean;
  /** True while the session is read for the first time, and again after a sign-in or a sign-out. */
  isLoading: boolean;
  /** Why the latest attempt failed. `session` is then the last one known. */
  error: Error | null;
  refresh(): Promise<void>;
  logout(): Promise<void>;
}

/**
 * The session of a cookie client, or of `import * as drawdown from "@drawdown/sdk"`. Make the client once, outside the component.
 * `refreshInterval` is in milliseconds: 5 minutes by default, and 0 for never.
 */
export function useAuth(client: SessionClient, options?: { refreshInterval?: number }): Auth;
