import assert from "node:assert/strict";
import { randomUUID } from "node:crypto";
import { test } from "node:test";
import { failure } from "../src/errors.js";
import { retrying } from "../src/retry.js";
import { createServerClient } from "../src/server.js";
import { faultyProxy, problem, skipPauses } from "./proxy.js";
import { api, apiKey, apiUrl, movement, price } from "./service.js";

/** @import { TestContext } from "node:test" */

const direct = createServerClient({ apiUrl, apiKey });
await price("image", 1000);

/**
 * A customer with 10 credits, and a client whose requests meet these faults.
 * @param {TestContext} t
 * @param {import("./proxy.js").Fault[]} faults
 * @param {Partial<import("../types/server.js").ServerOptions>} [options]
 */
async function behind(t, faults, options) {
  const proxy = await faultyProxy(t, faults);
  const user = `user-${randomUUID()}`;
  await direct.deposit(user, movement(10));
  return { ...proxy, user, client: createServerClient({ apiUrl: proxy.url, apiKey, retryDelayMs: 1, ...options }) };
}

test("a charge goes through every passing fault under one key, and debits once", async (t) => {
  const faults = [problem(429, "rate-limited", "0"), problem(500, "internal"), problem(503, "unavailable"), { status: 502, body: "<html>" }];
  const { client, user, seen } = await behind(t, [...faults, "cut", "lose", "lose"], { maxRetries: 7 });
  const charge = movement(10);

  assert.deepEqual(await client.charge(user, charge), { newBalance: 0 });

  assert.deepEqual(seen.map((request) => request.key), Array(8).fill(charge.requestUuid));
  assert.deepEqual((await direct.getTransactions(user)).transactions.map((entry) => entry.amountDelta), [-10, 10]);
});

test("usage, a reservation and its end survive a lost answer", async (t) => {
  const { client, user, faults } = await behind(t, []);
  const losing = () => {
    faults.push("lose");
    return client;
  };
  const estimate = () => ({ metric: "image", estimatedUnits: 3, requestUuid: randomUUID() });

  await losing().recordUsage(user, { metric: "image", requestUuid: randomUUID() });
  const [one, other] = [await losing().reserve(user, estimate()), await losing().reserve(user, estimate())];
  await losing().commit(one.id, { actualUnits: 2 });
  await losing().release(other.id);

  assert.deepEqual(await direct.getBalance(user), { balance: 7, reservedBalance: 0, effectiveBalance: 7 });
});

test("it gives up after its retries, with the last error", async (t) => {
  const { client, user, seen } = await behind(t, ["cut", "cut", "cut", "cut", problem(503, "unavailable")]);

  await assert.rejects(client.charge(user, movement(1)), { status: 503, type: "https://docs.example/errors/unavailable", code: "unavailable" });

  assert.equal(seen.length, 5);
});

test("a charge that may have been applied is not reported as turned away by the rate limit", async (t) => {
  const { client, user, faults } = await behind(t, ["lose", problem(429, "rate-limited", "0")], { maxRetries: 1 });

  await assert.rejects(client.charge(user, movement(1)), { status: 0 });

  assert.equal((await direct.getBalance(user)).balance, 9);
  faults.push(problem(429, "rate-limited", "0"), problem(429, "rate-limited", "0"));
  await assert.rejects(client.charge(user, movement(1)), { status: 429 });
});

test("a request that hangs is given up as unanswered", async (t) => {
  const { client, user } = await behind(t, ["hang"], { timeoutMs: 20, maxRetries: 0 });

  await assert.rejects(client.getBalance(user), { status: 0, code: "network" });
});

test("a 402 is retried only if it says when, and then no sooner", async (t) => {
  const { client, user, seen, faults } = await behind(t, []);
  const pauses = skipPauses(t);
  await assert.rejects(client.charge(user, movement(11)), { status: 402, retryAfter: undefined });
  assert.equal(seen.length, 1);

  faults.push(problem(402, "insufficient-credits", "7"), problem(429, "rate-limited", "60"));

  assert.deepEqual(await client.charge(user, movement(1)), { newBalance: 9 });
  assert.deepEqual(pauses.map((ms) => Math.floor(ms / 1000)), [7, 60]);
});

test("a spend cap that lifts much later is thrown at once, and says when", async (t) => {
  const { client, user, seen } = await behind(t, []);
  await api("/test/clock", { now: `${new Date().getUTCFullYear() + 2}-01-31T00:00:00Z` });
  await api(`/customers/${user}`, { spend_caps: [{ window: "month", max_credits: 500 }] }, "PATCH");

  const error = await client.recordUsage(user, { metric: "image", requestUuid: randomUUID() }).catch((thrown) => thrown);

  assert.deepEqual([error.code, error.message, Math.round(error.retryAfter / 3600), seen.length], ["spend-cap-exceeded", "Insufficient balance", 24, 1]);
});

test("a refusal, a redirect and a stranger's page are neither retried nor taken for success", async (t) => {
  const redirect = { status: 307, headers: { Location: "/elsewhere" } };
  const { client, user, seen } = await behind(t, [problem(409, "conflict"), redirect, { status: 200, body: "<h1>Welcome to the hotel</h1>" }]);

  await assert.rejects(client.charge(user, movement(1)), { status: 409 });
  await assert.rejects(client.charge(user, movement(1)), { status: 307, code: "unexpected-reply" });
  await assert.rejects(client.charge(user, movement(1)), { status: 200, code: "unexpected-reply" });

  assert.equal(seen.length, 3);
});

test("pauses double up to their limit, and chance cuts each by up to half", async (t) => {
  const pauses = skipPauses(t);
  const random = t.mock.method(Math, "random", () => 0);
  const fail = () => retrying(() => Promise.reject(failure(500, "internal", "")), { maxRetries: 4, retryDelayMs: 100, maxRetryDelayMs: 500 });

  await assert.rejects(fail());
  random.mock.mockImplementation(() => 1);
  await assert.rejects(fail());

  assert.deepEqual(pauses, [100, 200, 400, 500, 50, 100, 200, 250]);
});
