// Checks a delivery as Standard Webhooks describes.

import { decodeBase64 } from "../encoding.js";
import { failure } from "../errors.js";
import { header } from "./headers.js";
import { isSigned } from "./hmac.js";

/** @import { AnyHeaders, WebhookEvent } from "../../types/server.js" */

const TOLERANCE_SECONDS = 300;

/** Base64 of 16 bytes or more, whose padding may be left off. */
const SECRET = /^(?:whsec_)?((?=[^=]{22})(?:[A-Za-z0-9+/]{4})+(?:[A-Za-z0-9+/]{2}(?:==)?|[A-Za-z0-9+/]{3}=?)?)$/;

/**
 * @param {string | Uint8Array | ArrayBuffer} rawBody
 * @param {AnyHeaders} headers
 * @param {string} secret
 * @returns {Promise<WebhookEvent>}
 */
export async function verifyWebhook(rawBody, headers, secret) {
  if (typeof headers !== "object" || headers === null) {
    throw new TypeError("Write await verifyWebhook(rawBody, request.headers, secret).");
  }
  const base64 = typeof secret === "string" && SECRET.exec(secret.trim())?.[1];
  if (!base64) {
    throw new TypeError("The secret must be your webhook_secret: Base64, with or without whsec_ in front.");
  }
  if (typeof rawBody !== "string" && typeof rawBody?.byteLength !== "number") {
    throw new TypeError("The body must be the string or the bytes that came, before any JSON parser has seen them.");
  }
  const body = new Blob([typeof rawBody === "string" ? rawBody : new Uint8Array(rawBody)]);
  const timestamp = header(headers, "webhook-timestamp");
  const message = await new Blob([`${header(headers, "webhook-id")}.${timestamp}.`, body]).arrayBuffer();
  const signatures = header(headers, "webhook-signature").split(" ").flatMap((each) => (each.startsWith("v1,") ? [each.slice(3)] : []));
  if (!(await isSigned(decodeBase64(base64), message, signatures))) {
    throw failure(400, "bad-signature", "The webhook's signature is missing, or is not this secret's for this body.");
  }
  if (!(Math.abs(Date.now() / 1000 - Number(timestamp)) <= TOLERANCE_SECONDS)) {
    throw failure(400, "bad-signature", "The webhook was signed more than 5 minutes from now. It is a replay, or a clock is wrong.");
  }
  return JSON.parse(await body.text());
}
