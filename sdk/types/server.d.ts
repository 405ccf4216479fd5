import type { ClientOptions, Json, Standing, Transaction } from "./common.js";

export * from "./common.js";

/** A UUID is Drawdown's id for the customer, and any other string is your own. `{externalId}` is your own whatever it looks like. */
export type UserId = string | { externalId: string };

export interface Movement {
  /** Credits, above 0 and with at most three decimals. */
  amount: number | string;
  /** The idempotency key: any 1 to 255 characters. The same one never moves credits twice. */
  requestUuid: string;
  /** The ledger entry's reason, which the customer can read. */
  note?: string;
}

/** In credits. */
export interface Balance {
  balance: number;
  reservedBalance: number;
  /** What is not reserved. */
  effectiveBalance: number;
}

export interface TransactionPage {
  transactions: (Transaction & { type: string })[];
  /** Null on the last page. */
  nextCursor: string | null;
}

export interface Check extends Balance {
  allowed: boolean;
  /** Why not, such as `insufficient_credits`. */
  reason: string | null;
  estimatedCost: number;
  /** Of a boolean, gauge or static metric. */
  value: { enabled?: boolean; cap?: number; config?: Json } | undefined;
}

export interface Usage {
  metric: string;
  /** 1 by default. */
  units?: number;
  requestUuid: string;
  occurredAt?: Date | string;
  metadata?: Record<string, Json>;
}

export interface Estimate {
  metric: string;
  estimatedUnits: number;
  requestUuid: string;
  /** 300 by default. */
  ttlSeconds?: number;
  metadata?: Record<string, Json>;
}

export interface Reservation extends Balance {
  id: string;
  status: "active" | "committed" | "released" | "expired";
  estimatedCost: number;
  expiresAt: string;
  /** Null unless it is committed. */
  cost: number | null;
  /** The part of a commit that could not be charged. */
  shortfall: number | null;
}

export interface Claims {
  /** The customer. */
  sub: string;
  /** The session. */
  sid: string;
  /** Whose credits to debit. */
  active_org_id: string;
  org_role: "owner" | "member";
  roles: string[];
  subscription: Standing;
  domain_id: string;
  domain: string | null;
  iat: number;
  exp: number;
}

/** As the service sends it: snake_case, and amounts in millicredits. */
export interface WebhookEvent {
  id: string;
  type: string;
  created_at: string;
  environment: "live" | "test";
  data: { customer_id: string; external_customer_id: string | null; [field: string]: Json };
}

/** The Fetch API's headers, or a plain object of them, as Node and Lambda give. */
export type AnyHeaders = { get(name: string): string | null } | Record<string, string | string[] | undefined>;

/** What `GET /v1/admin/jwt-keys` gives. */
export interface JwkSet {
  keys: { kid: string; k: string }[];
}

export interface ServerOptions extends ClientOptions {
  /** With these `verifyToken` fetches nothing, so `apiKey` needs no `admin` scope. */
  jwtKeys?: JwkSet;
}

export interface ServerClient {
  /** Debits an amount, or rejects with a 402. */
  charge(userId: UserId, movement: Movement): Promise<{ newBalance: number }>;
  /** Grants credits that never expire. An unknown external id becomes a customer. */
  deposit(userId: UserId, movement: Movement): Promise<{ newBalance: number }>;
  getBalance(userId: UserId): Promise<Balance>;
  /** Newest first. */
  getTransactions(userId: UserId, page?: { limit?: number; cursor?: string | null }): Promise<TransactionPage>;
  /** Makes the decision that `recordUsage` would, and debits nothing. */
  check(userId: UserId, usage: { metric: string; units?: number }): Promise<Check>;
  /** Debits what the metric's rule asks, or rejects with a 402. */
  recordUsage(userId: UserId, usage: Usage): Promise<{ cost: number; newBalance: number }>;
  /** Holds credits for work whose cost is not yet known. */
  reserve(userId: UserId, estimate: Estimate): Promise<Reservation>;
  commit(reservationId: string, outcome: { actualUnits: number }): Promise<Reservation>;
  release(reservationId: string): Promise<Reservation>;
  /** Checks a customer's access token offline, or rejects with a 401. It cannot know of a sign-out or a suspension. */
  verifyToken(token: string | null | undefined): Promise<Claims>;
  extractToken: typeof extractToken;
  verifyWebhook: typeof verifyWebhook;
}

export function createServerClient(options: ServerOptions): ServerClient;

/** The request's bearer token, or else its access cookie. */
export function extractToken(request: { headers: AnyHeaders | null }): string | null;

/** Gives the event if the secret signed this very body within 5 minutes of now, or rejects with a 400. */
export function verifyWebhook(rawBody: string | Uint8Array | ArrayBuffer, headers: AnyHeaders, secret: string): Promise<WebhookEvent>;
