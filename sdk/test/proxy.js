import { apiUrl, listen } from "./service.js";

/**
 * What befalls one request: its connection is cut before it reaches the service, or after; it hangs; or the proxy answers by itself.
 * A function passes it on, and is awaited before the answer goes back.
 * @typedef {"cut" | "lose" | "hang" | {status: number, headers?: Record<string, string>, body?: string} | (() => unknown)} Fault
 */

/**
 * Stands before the service. Each request takes the next of `faults`, and once there is none it is passed on.
 * @param {import("node:test").TestContext} t
 * @param {Fault[]} faults
 */
export async function faultyProxy(t, faults = []) {
  /** @type {{path: string, key: unknown}[]} */
  const seen = [];
  const url = await listen(t, async (request, response, body) => {
    const fault = faults.shift();
    seen.push({ path: request.url ?? "", key: request.headers["idempotency-key"] });
    if (typeof fault === "object") {
      response.writeHead(fault.status, fault.headers).end(fault.body);
    } else if (fault === "cut") {
      response.destroy();
    } else if (fault !== "hang") {
      const headers = Object.entries(request.headers).filter(([name]) => ["x-api-key", "authorization", "idempotency-key"].includes(name));
      const answer = await fetch(apiUrl + request.url, {
        method: request.method ?? "GET",
        headers: Object.fromEntries(headers.map(([name, value]) => [name, String(value)])),
        body: body.length > 0 ? body : null,
      });
      const text = await answer.text();
      if (fault === "lose") {
        response.destroy();
      } else {
        await fault?.();
        response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(text);
      }
    }
  });
  return { url, faults, seen };
}

/**
 * @param {number} status
 * @param {string} slug
 * @param {string} [retryAfter]
 * @returns {Fault}
 */
export function problem(status, slug, retryAfter) {
  const body = JSON.stringify({ status, type: `https://docs.example/errors/${slug}`, detail: "From the proxy." });
  return { status, body, headers: retryAfter ? { "Retry-After": retryAfter } : {} };
}

/**
 * Notes each pause that is asked for, and skips it.
 * @param {import("node:test").TestContext} t
 */
export function skipPauses(t) {
  /** @type {number[]} */
  const pauses = [];
  const real = setTimeout;
  t.mock.method(globalThis, "setTimeout", (/** @type {() => void} */ then, /** @type {number} */ ms) => {
    const isPause = new Error().stack?.includes("src/retry.js");
    if (isPause) {
      pauses.push(ms);
    }
    return real(then, isPause ? 0 : ms);
  });
  return pauses;
}
