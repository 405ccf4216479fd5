// Calls as people write them who have no types to guide them.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as browser from "../src/index.js";
import { createServerClient } from "../src/server.js";
import { api, apiKey, apiUrl, movement, newcomer, price, publishableKey } from "./service.js";

/** @param {object} client */
function untyped(client) {
  return (/** @type {string} */ name, /** @type {unknown[]} */ ...given) => Reflect.get(client, name)(...given);
}

const server = untyped(createServerClient({ apiUrl, apiKey }));
const page = untyped(browser);
browser.init({ apiUrl, apiKey: publishableKey });
await price("image", 1500);

test("a check and a commit take their fields one by one too", async () => {
  await server("deposit", "ada", movement(10));
  for (const usage of [["image", 2], ["image", { units: 2 }], [{ metric: "image", units: 2 }, undefined]]) {
    assert.equal((await server("check", "ada", ...usage)).estimatedCost, 3);
  }
  const hold = await server("reserve", "ada", { metric: "image", estimatedUnits: 2, requestUuid: "job" });

  assert.equal((await server("commit", hold.id, 1)).cost, 1.5);
});

test("a refusal names what to write, in the client's words and not the route's", async () => {
  await assert.rejects(server("recordUsage", "ada", { requestUuid: "1" }), { message: "metric is required." });
  await assert.rejects(server("reserve", "ada", { metric: "image", requestUuid: "1" }), { message: "estimatedUnits is required." });
  await assert.rejects(server("commit", "rsv_1"), { message: "actualUnits is required." });
  await assert.rejects(server("check", { userId: "ada", metric: "image" }), /userId must be an argument of its own/);
  await assert.rejects(server("check", "ada", "image", 2, 3), /such as {metric, units}/);
  await assert.rejects(page("getTransactions", { cursor: "a" }), /cursor is not one of limit, offset/);
  await assert.rejects(server("verifyWebhook", { payload: "{}" }), /verifyWebhook\(rawBody, request.headers, secret\)/);
  await assert.rejects(server("verifyWebhook", "{}", {}, "a".repeat(25)), /webhook_secret/);
  assert.throws(() => server("extractToken", new Headers()), /extractToken\(request\)/);
  assert.equal(server("extractToken", { headers: null }), null);
  assert.throws(() => page("onAuthChange"), /function/);
});

test("a page's address is checked however it is given, and nothing else passes for one", async (t) => {
  Object.assign(globalThis, { location: new URL("https://news.example/free") });
  t.after(() => Reflect.deleteProperty(globalThis, "location"));
  await api("/paywalls", { name: "Premium", type: "hard", priority: 1, conditions: [{ field: "url_pattern", operator: "contains", value: "/premium" }] });

  for (const url of ["/premium", { url: "/premium" }, new URL("https://news.example/premium")]) {
    assert.equal((await page("checkAccess", url)).reason, "subscription_required");
  }
  await assert.rejects(page("checkAccess", { path: "/premium" }), /path is not one of url, userId/);
  await assert.rejects(page("checkAccess", Promise.resolve("/premium")), /url must be a string/);
  await assert.rejects(page("unlock", 7), /url must be a string/);
});

test("the browser's calls take an object or its fields one by one", async () => {
  const { email, password } = newcomer();
  assert.equal((await page("register", email, password, "Ada")).customer.name, "Ada");
  const card = await page("addSandboxCard", { outcome: "succeeds" });
  await page("purchaseCredits", 100, card.id, "order-1");
  await page("purchaseCredits", 200, card.id, { idempotencyKey: "order-2" });

  const { transactions } = await page("getTransactions", 1, 1);

  assert.deepEqual([transactions.length, transactions[0].amountDelta], [1, 100]);
  assert.equal((await page("reorderPaymentMethods", { ids: [card.id] }))[0].id, card.id);
});
