// Paywalls and events, for a reader who may be anonymous.

import { only } from "../input.js";
import { here } from "./page.js";
import { load, save } from "./storage.js";
import { session } from "./token-client.js";

/** @import * as Declared from "../../types/index.js" */

const ANONYMOUS_ID = "drawdown:anonymous";

/** It goes with a token too, which is how the reader's meter follows them through sign-in. */
function anonymousId() {
  // Pages on plain HTTP have no randomUUID.
  const id = load(ANONYMOUS_ID) || Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
  save(ANONYMOUS_ID, id);
  return id;
}

/** @param {string | undefined} url which may be relative to the page */
function absolute(url) {
  const page = here();
  return page === undefined ? url : new URL(url ?? "", page).href;
}

/** @type {typeof Declared.checkAccess} */
export async function checkAccess(url, claimant = {}) {
  return session().send("/access/check", { query: { url: absolute(url), anonymousId: anonymousId(), ...only(claimant, "userId") } });
}

/** @type {typeof Declared.unlock} */
export async function unlock(url) {
  return session().send("/access/unlock", { body: { url: absolute(url) }, repeatable: true });
}

/** @type {typeof Declared.track} */
export async function track(type, properties, claimant = {}) {
  await session().send("/events", { body: { type, properties, anonymousId: anonymousId(), ...only(claimant, "userId") }, keepalive: true });
}
