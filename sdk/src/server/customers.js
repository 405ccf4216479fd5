// Names a customer in a path or in a body.

import { invalid } from "../errors.js";
import { isDots, segment, text } from "../input.js";

/** @import { UserId } from "../../types/server.js" */

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/**
 * @param {UserId} userId
 * @returns {{customer_id: string} | {external_customer_id: string}}
 */
export function inBody(userId) {
  if (typeof userId === "object" && userId !== null) {
    if (!("externalId" in userId)) {
      throw invalid("userId", "must be an argument of its own, the first: a string or {externalId}");
    }
    return { external_customer_id: text("externalId", userId.externalId) };
  }
  return UUID.test(text("userId", userId)) ? { customer_id: userId } : { external_customer_id: userId };
}

/** @param {UserId} userId */
export function inPath(userId) {
  const named = inBody(userId);
  if ("customer_id" in named) {
    return `/customers/${named.customer_id}`;
  }
  const id = named.external_customer_id;
  return isDots(id) ? `/customers/external:${id}` : `/customer-by-external-id/${segment("userId", id)}`;
}
