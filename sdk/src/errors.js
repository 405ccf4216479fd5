/** @import { Problem } from "../types/common.js" */

export class DrawdownError extends Error {
  /**
   * @param {number} status
   * @param {Problem} problem
   * @param {{retryAfter?: number | undefined, cause?: unknown}} [more]
   */
  constructor(status, problem, { retryAfter, cause } = {}) {
    const code = problem.type.slice(problem.type.lastIndexOf("/") + 1);
    super(status === 402 && code !== "payment-failed" ? "Insufficient balance" : problem.detail, cause === undefined ? {} : { cause });
    this.name = "DrawdownError";
    this.status = status;
    this.type = problem.type;
    this.code = code;
    this.detail = problem.detail;
    this.requestId = problem.request_id;
    this.validationErrors = problem.validation_errors ?? [];
    this.retryAfter = retryAfter;
    this.clientSecret = problem.clientSecret;
  }
}

/**
 * An error that the client finds by itself, in the form of the service's.
 * @param {number} status
 * @param {string} code
 * @param {string} detail
 * @param {unknown} [cause]
 */
export function failure(status, code, detail, cause) {
  return new DrawdownError(status, { type: `/errors/${code}`, detail }, { cause });
}

/**
 * @param {string} field
 * @param {string} message
 */
export function invalid(field, message) {
  return new DrawdownError(422, {
    type: "/errors/validation-error",
    detail: `${field} ${message}.`,
    validation_errors: [{ field, message, code: "invalid_value" }],
  });
}

/**
 * @param {unknown} error
 * @param {...string} codes
 */
export function hasCode(error, ...codes) {
  return error instanceof DrawdownError && codes.includes(error.code);
}
