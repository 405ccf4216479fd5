export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface ClientOptions {
  /** Where Drawdown is served, with its stage if it has one. */
  apiUrl: string;
  apiKey: string;
  /** Attempts after the first. 4 on a server, 2 in a browser. */
  maxRetries?: number;
  /** The first pause between attempts, which then doubles. Each is cut by up to half, at random. 250 by default. */
  retryDelayMs?: number;
  /** No pause is longer, and an error whose `Retry-After` is longer is thrown at once. 60,000 on a server, 5,000 in a browser. */
  maxRetryDelayMs?: number;
  /** For each attempt. 30,000 by default. */
  timeoutMs?: number;
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
}

export interface FieldError {
  field: string;
  message: string;
  code: string;
}

/** An error as the service sends it. */
export interface Problem {
  type: string;
  detail: string;
  request_id?: string;
  validation_errors?: FieldError[];
  clientSecret?: string;
}

/** What every call rejects with. */
export class DrawdownError extends Error {
  constructor(status: number, problem: Problem, more?: { retryAfter?: number | undefined; cause?: unknown });
  /** The HTTP status, or 0 if no answer came. */
  status: number;
  /** The problem's type, such as `/errors/insufficient-credits`. */
  type: string;
  /** The last part of `type`, such as `insufficient-credits`. */
  code: string;
  /** What was wrong, and what to do. */
  detail: string;
  requestId: string | undefined;
  validationErrors: FieldError[];
  /** In seconds. */
  retryAfter: number | undefined;
  /** For Stripe.js, when the bank wants the customer. */
  clientSecret: string | undefined;
}

/** A ledger entry. Amounts are credits. */
export interface Transaction {
  id: string;
  amountDelta: number;
  reason: string | null;
  balanceAfter: number;
  createdAt: string;
}

/** The active organisation's subscription. Times are epoch seconds. */
export interface Standing {
  status: "none" | "trialing" | "active" | "past_due" | "paused" | "canceled" | "expired";
  plan_code: string | null;
  plan_name: string | null;
  current_period_end: number | null;
  cancel_at_period_end: boolean;
  trial_ends_at: number | null;
}
