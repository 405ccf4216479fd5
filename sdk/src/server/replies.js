// The replies of /v1, which are in millicredits, as the client gives them.

import { toCredits } from "./amounts.js";

/** @import { Balance, Check, Reservation, TransactionPage } from "../../types/server.js" */

/** @typedef {{balance: number, reserved_balance: number, effective_balance: number}} Balances */
/** @typedef {{id: string, type: string, delta: number, reason: string | null, balance_after: number, created_at: string}} Entry */

/**
 * @param {Balances} reply
 * @returns {Balance}
 */
export function balance(reply) {
  return {
    balance: toCredits(reply.balance),
    reservedBalance: toCredits(reply.reserved_balance),
    effectiveBalance: toCredits(reply.effective_balance),
  };
}

/** @param {Balances & {cost: number}} reply */
export function usage(reply) {
  return { cost: toCredits(reply.cost), newBalance: toCredits(reply.balance) };
}

/**
 * @param {{data: Entry[], pagination: {next_cursor: string | null}}} reply
 * @returns {TransactionPage}
 */
export function transactions(reply) {
  return {
    transactions: reply.data.map((entry) => ({
      id: entry.id,
      type: entry.type,
      amountDelta: toCredits(entry.delta),
      reason: entry.reason,
      balanceAfter: toCredits(entry.balance_after),
      createdAt: entry.created_at,
    })),
    nextCursor: reply.pagination.next_cursor,
  };
}

/**
 * @param {Balances & Pick<Check, "allowed" | "reason" | "value"> & {estimated_cost: number}} reply
 * @returns {Check}
 */
export function check(reply) {
  return { allowed: reply.allowed, reason: reply.reason, estimatedCost: toCredits(reply.estimated_cost), value: reply.value, ...balance(reply) };
}

/**
 * @param {Balances & Pick<Reservation, "id" | "status" | "cost" | "shortfall"> & {estimated_cost: number, expires_at: string}} reply
 * @returns {Reservation}
 */
export function reservation(reply) {
  return {
    id: reply.id,
    status: reply.status,
    estimatedCost: toCredits(reply.estimated_cost),
    expiresAt: reply.expires_at,
    cost: reply.cost === null ? null : toCredits(reply.cost),
    shortfall: reply.shortfall === null ? null : toCredits(reply.shortfall),
    ...balance(reply),
  };
}
