// The running service, with a tenant of this file's own. NodeTest starts it, and names it in the environment.

import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** @import { IncomingMessage, ServerResponse } from "node:http" */
/** @import { TestContext } from "node:test" */

/** @param {string} name */
function setting(name) {
  return process.env[name] ?? assert.fail(`${name} is not set. Run these tests through mvn verify.`);
}

export const apiUrl = setting("DRAWDOWN_URL");
export const apiKey = setting("DRAWDOWN_KEY");
export const publishableKey = setting("DRAWDOWN_PUBLISHABLE_KEY");

/**
 * Calls /v1 without the SDK.
 * @param {string} path
 * @param {object} [body]
 */
export async function api(path, body, method = body ? "POST" : "GET") {
  const headers = { "X-API-Key": apiKey, "Idempotency-Key": randomUUID() };
  const response = await fetch(`${apiUrl}/v1${path}`, { method, headers, body: body ? JSON.stringify(body) : null });
  assert.ok(response.ok, await response.clone().text());
  return response.json();
}

/** @param {object} settings */
export function configure(settings) {
  return api("/tenants/me/config", settings, "PATCH");
}

/**
 * @param {string} key
 * @param {number} millicredits for each unit
 */
export async function price(key, millicredits) {
  await api("/billable-metrics", { key });
  await api("/metering-rules", { billable_metric_key: key, cost_type: "per_unit", unit_cost: millicredits });
}

/** @param {number | string} amount */
export function movement(amount) {
  return { amount, requestUuid: randomUUID() };
}

export function newcomer() {
  return { email: `${randomUUID()}@example.com`, password: "analytical engine" };
}

/**
 * Serves on loopback until the test ends, and gives the URL.
 * @param {TestContext} t
 * @param {(request: IncomingMessage, response: ServerResponse, body: Buffer<ArrayBuffer>) => unknown} answer
 */
export async function listen(t, answer) {
  const server = createServer(async (request, response) => answer(request, response, Buffer.from(await buffer(request))));
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
}
