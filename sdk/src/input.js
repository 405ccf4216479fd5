// Refuses the arguments that would otherwise reach the service as another request than was meant.

import { invalid } from "./errors.js";

/**
 * A misspelt `units` would be left out, and so be charged as 1.
 * @template {object} T
 * @param {T} options
 * @param {...(keyof T & string)} names
 */
export function only(options, ...names) {
  const known = /** @type {string[]} */ (names);
  if (typeof options !== "object" || options === null) {
    throw invalid("options", `must be an object with ${known.join(", ")}`);
  }
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw invalid(unknown, `is not one of ${known.join(", ")}`);
  }
  return options;
}

/**
 * @param {string} field
 * @param {unknown} value
 */
export function text(field, value) {
  if (typeof value !== "string" || value === "" || /[\p{Cc}\p{Cs}]/u.test(value)) {
    throw invalid(field, "must be a string that is not empty and has no control characters");
  }
  return value;
}

/**
 * URLs drop these, even percent-encoded.
 * @param {string} value
 */
export function isDots(value) {
  return value === "." || value === "..";
}

/**
 * @param {string} field
 * @param {unknown} value
 */
export function segment(field, value) {
  const checked = text(field, value);
  if (isDots(checked)) {
    throw invalid(field, "must not be . or ..");
  }
  return encodeURIComponent(checked);
}

/**
 * JSON would make null of NaN and of an invalid date, which the service reads as absent.
 * @param {object} body
 */
export function toJson(body) {
  return JSON.stringify(body, function (field, value) {
    const given = this[field];
    if ((typeof given === "number" || given instanceof Date) && !Number.isFinite(Number(given))) {
      throw invalid(field, `must not be ${given}`);
    }
    return value;
  });
}
