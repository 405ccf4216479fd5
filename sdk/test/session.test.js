// The token client on a bad network. Node has no localStorage, so these also show that it does without.

import assert from "node:assert/strict";
import { test } from "node:test";
import { createAuthStore } from "../src/browser/auth-store.js";
import * as drawdown from "../src/index.js";
import { faultyProxy, problem, skipPauses } from "./proxy.js";
import { api, newcomer, publishableKey } from "./service.js";

/** @import { TestContext } from "node:test" */

const REFRESH = "/api/v1/auth/customers/refresh";
const [ada, grace] = [newcomer(), newcomer()];

/** @param {TestContext} t */
async function signedIn(t) {
  const proxy = await faultyProxy(t);
  drawdown.init({ apiUrl: proxy.url, apiKey: publishableKey, maxRetries: 0 });
  const { customer, accessToken } = await drawdown.login(ada).catch(() => drawdown.register(ada));
  proxy.seen.length = 0;
  return { ...proxy, customer, accessToken };
}

/**
 * Moves this device's clock, and not the service's.
 * @param {TestContext} t
 * @param {number} minutes
 */
function moveClock(t, minutes) {
  const later = Date.now() + minutes * 60_000;
  t.mock.method(Date, "now", () => later);
}

test("nothing works before init, and says so", async () => {
  assert.throws(drawdown.isAuthenticated, /init/);
  await assert.rejects(drawdown.getBalance(), /init/);
});

test("calls that find the token about to lapse share one refresh, whatever the device's clock says", async (t) => {
  moveClock(t, 600);
  const { seen, accessToken } = await signedIn(t);
  assert.equal((await drawdown.getToken())?.accessToken, accessToken);

  moveClock(t, 14.5);
  await Promise.all([drawdown.getBalance(), drawdown.getToken(), drawdown.getSession()]);

  assert.notEqual((await drawdown.getToken())?.accessToken, accessToken);
  assert.equal(seen.filter((request) => request.path === REFRESH).length, 1);
});

test("a refresh that fails for any reason but a refusal signs nobody out", async (t) => {
  const { faults, accessToken } = await signedIn(t);
  moveClock(t, 14.5);
  faults.push("cut");
  assert.equal((await drawdown.getToken())?.accessToken, accessToken);

  moveClock(t, 1);
  for (const fault of /** @type {const} */ (["cut", problem(503, "unavailable"), problem(429, "rate-limited"), { status: 401, body: "<h1>Proxy</h1>" }])) {
    faults.push(fault);
    await assert.rejects(drawdown.checkAccess("https://news.example/a"), drawdown.DrawdownError);
    assert.ok(drawdown.isAuthenticated());
  }

  assert.ok((await drawdown.getSession()).valid);
});

test("a refresh that is answered after a sign-out does not undo it", async (t) => {
  const { faults } = await signedIn(t);
  faults.push(drawdown.logout);

  assert.equal(await drawdown.refresh(), false);

  assert.equal(drawdown.getStoredCustomer(), null);
});

test("a call that one customer made is not sent again for the next", async (t) => {
  const { faults, seen } = await signedIn(t);
  await api("/admin/jwt-keys/rotate", { revoke_previous: true });
  faults.push(() => drawdown.register(grace));

  await assert.rejects(drawdown.updateAutoTopUp({ enabled: false }), { status: 401 });

  assert.equal(seen.filter((request) => request.path.endsWith("auto-top-up")).length, 1);
  assert.equal(drawdown.getStoredCustomer()?.email, grace.email);
});

test("a call that waits for a refresh is not made for whoever signs in meanwhile", async (t) => {
  const { faults, seen } = await signedIn(t);
  moveClock(t, 14.5);
  faults.push(() => drawdown.register(newcomer()));

  await assert.rejects(drawdown.updateAutoTopUp({ enabled: false }), { status: 401 });

  assert.equal(seen.filter((request) => request.path.endsWith("auto-top-up")).length, 0);
});

test("after a refresh whose answer was lost, the token is used for as long as it is good", async (t) => {
  const { faults, accessToken } = await signedIn(t);
  moveClock(t, 14.5);
  faults.push("lose");
  await drawdown.getToken();
  skipPauses(t);

  assert.equal((await drawdown.getToken())?.accessToken, accessToken);
});

test("signing out needs no network", async (t) => {
  const { faults } = await signedIn(t);
  faults.push("cut");

  await drawdown.logout();

  assert.equal(await drawdown.getToken(), null);
});

test("a purchase whose answer is lost is sent again, and charged once", async (t) => {
  const { faults, url } = await signedIn(t);
  drawdown.init({ apiUrl: url, apiKey: publishableKey, retryDelayMs: 1 });
  const card = await drawdown.addSandboxCard();
  faults.push("lose");

  await drawdown.purchaseCredits({ amountCents: 500, paymentMethodId: card.id, idempotencyKey: "order-1" });

  assert.deepEqual(await drawdown.getBalance(), { balance: 500 });
});

test("useAuth's store does not let a slow answer undo a sign-out", async (t) => {
  const { faults } = await signedIn(t);
  const store = createAuthStore(drawdown);
  const signedOut = new Promise((resolve) => t.after(store.subscribe(() => store.state().session?.valid === false && resolve(null))));
  await store.refresh();
  faults.push(() => {}, () => drawdown.logout().then(() => signedOut));

  await store.refresh();

  assert.equal(store.state().session?.valid, false);
});

test("a suspended customer is told so, and is signed out", async (t) => {
  const { customer } = await signedIn(t);
  await api(`/customers/${customer.id}`, { suspended: true }, "PATCH");

  assert.equal((await drawdown.getSession()).error_code, "ACCOUNT_SUSPENDED");

  assert.equal(drawdown.isAuthenticated(), false);
});
