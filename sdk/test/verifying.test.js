import assert from "node:assert/strict";
import { createHmac, randomBytes } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { test } from "node:test";
import * as browser from "../src/index.js";
import { createServerClient, extractToken, verifyWebhook } from "../src/server.js";
import { faultyProxy } from "./proxy.js";
import { api, apiKey, apiUrl, configure, listen, movement, newcomer, publishableKey } from "./service.js";

const drawdown = createServerClient({ apiUrl, apiKey });
browser.init({ apiUrl, apiKey: publishableKey });
const { customer } = await browser.register(newcomer());
const INVALID = { status: 401, code: "invalid-token" };

async function newToken() {
  await browser.refresh();
  return (await browser.getToken())?.accessToken ?? assert.fail();
}

/**
 * @param {string} token
 * @param {0 | 1} part
 * @param {object} changes
 */
function altered(token, part, changes) {
  const alter = (/** @type {string} */ text) => JSON.stringify({ ...JSON.parse(Buffer.from(text, "base64url").toString()), ...changes });
  return token.split(".").map((text, index) => (index === part ? Buffer.from(alter(text)).toString("base64url") : text)).join(".");
}

test("a token that the service signed gives its claims until it expires", async (t) => {
  await api(`/customers/${customer.id}`, { roles: ["editor"] }, "PATCH");
  const token = await newToken();

  const claims = await drawdown.verifyToken(token);

  assert.deepEqual([claims.sub, claims.active_org_id, claims.roles, claims.subscription.status], [customer.id, customer.id, ["editor"], "none"]);
  t.mock.method(Date, "now", () => claims.exp * 1000);
  await assert.rejects(drawdown.verifyToken(token), { status: 401, code: "session-expired" });
});

test("a token that was changed, or is none, is a 401", async () => {
  const token = await newToken();
  const respelt = token.slice(0, -1) + String.fromCharCode(token.charCodeAt(token.length - 1) + 1);
  const unsigned = altered(token, 0, { alg: "none" });
  const promoted = altered(token, 1, { roles: ["admin"] });

  for (const wrong of [promoted, unsigned, unsigned.replace(/[^.]+$/, ""), respelt, `${token}.x`, "a.b.c", "", null, undefined]) {
    await assert.rejects(drawdown.verifyToken(wrong), INVALID);
  }
});

test("keys are fetched once, again after a rotation, and not for each unknown id", async (t) => {
  const { url, seen } = await faultyProxy(t);
  const client = createServerClient({ apiUrl: url, apiKey });
  const old = await newToken();
  await Promise.all([old, old, old].map(client.verifyToken));
  await client.verifyToken(old);
  assert.equal(seen.length, 1);

  await api("/admin/jwt-keys/rotate", { revoke_previous: true });
  await client.verifyToken(await newToken());
  assert.equal(seen.length, 2);

  const stopped = Date.now();
  t.mock.method(Date, "now", () => stopped);
  for (const token of [old, altered(old, 0, { kid: "a" }), altered(old, 0, { kid: "b" })]) {
    await assert.rejects(client.verifyToken(token), INVALID);
  }
  assert.equal(seen.length, 3);
});

test("a revoked key is trusted for 5 minutes at most, and keys that cannot be fetched are no 401", async (t) => {
  const { url, faults } = await faultyProxy(t, ["cut"]);
  const client = createServerClient({ apiUrl: url, apiKey, maxRetries: 0 });
  const token = await newToken();
  await assert.rejects(client.verifyToken(token), { code: "network" });
  await client.verifyToken(token);

  await api("/admin/jwt-keys/rotate", { revoke_previous: true });
  const later = Date.now() + 5 * 60_000;
  t.mock.method(Date, "now", () => later);

  faults.push("cut");
  await assert.rejects(client.verifyToken(token), { code: "network" });
  await assert.rejects(client.verifyToken(token), INVALID);
});

test("a key without the admin scope checks tokens if it is given the key set", async () => {
  const narrow = { apiUrl, apiKey: (await api("/admin/api-keys", { scopes: ["credits:write"] })).key };
  const token = await newToken();

  await assert.rejects(createServerClient(narrow).verifyToken(token), { status: 403, message: /admin/ });
  assert.equal((await createServerClient({ ...narrow, jwtKeys: await api("/admin/jwt-keys") }).verifyToken(token)).sub, customer.id);
});

test("a token is found in any kind of request, and the header wins", () => {
  const cookie = "not_end_user_access_token=no; end_user_access_token=c.d; theme=dark";

  assert.equal(extractToken({ headers: { authorization: "bearer a.b", cookie } }), "a.b");
  assert.equal(extractToken({ headers: { Authorization: "Basic abc", Cookie: ["a=1", cookie] } }), "c.d");
  assert.equal(drawdown.extractToken(new Request(apiUrl, { headers: { Authorization: "Bearer a.b" } })), "a.b");
  assert.equal(extractToken({ headers: { cookie: "end_user_access_token=" } }), null);
});

test("a webhook that the service sent is taken, but not changed, under another secret or late", async (t) => {
  const secret = randomBytes(32).toString("base64");
  const arrivals = new EventEmitter();
  const url = await listen(t, (request, response, bytes) => {
    response.end();
    arrivals.emit("event", request.headers, bytes);
  });
  await configure({ webhook_url: url, webhook_secret: `whsec_${secret}`, webhook_events: ["credits.granted"] });
  const [[headers, body]] = await Promise.all([once(arrivals, "event", { signal: AbortSignal.timeout(60_000) }), drawdown.deposit("Zoë 🙂", movement(5))]);
  const BAD = { status: 400, code: "bad-signature" };

  const event = await drawdown.verifyWebhook(body, headers, `whsec_${secret}`);

  assert.deepEqual([event.type, event.data.external_customer_id, event.data.delta], ["credits.granted", "Zoë 🙂", 5000]);
  const other = `v1,${createHmac("sha256", "other").update(body).digest("base64")}`;
  const signedTwice = new Headers({ ...headers, "webhook-signature": `${other} ${headers["webhook-signature"]}` });
  assert.deepEqual(await verifyWebhook(String(body), signedTwice, secret), event);
  assert.deepEqual(await verifyWebhook(await new Blob([body]).arrayBuffer(), headers, secret), event);
  await assert.rejects(verifyWebhook(String(body).replace("5000", "9000"), headers, secret), BAD);
  await assert.rejects(verifyWebhook(body, headers, randomBytes(32).toString("base64")), BAD);
  for (const name of ["webhook-id", "webhook-timestamp", "webhook-signature"]) {
    await assert.rejects(verifyWebhook(body, { ...headers, [name]: `${headers[name]}0` }, secret), BAD);
    await assert.rejects(verifyWebhook(body, { ...headers, [name]: undefined }, secret), BAD);
  }
  await assert.rejects(verifyWebhook(JSON.parse(body), headers, secret), /before any JSON parser/);
  await assert.rejects(verifyWebhook(body, headers, ""), /webhook_secret/);
  for (const seconds of [-301, 301]) {
    t.mock.method(Date, "now", () => (Number(headers["webhook-timestamp"]) + seconds) * 1000);
    await assert.rejects(verifyWebhook(body, headers, secret), { ...BAD, message: /5 minutes/ });
  }
});
