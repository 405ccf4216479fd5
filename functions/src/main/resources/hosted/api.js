// Calls /api/v1 with the page's publishable key. The session is in cookies, which no script can read.

const { base = "", key = "" } = document.body.dataset;

const PAUSES_MS = [0, 100, 200, 400, 800, 1600, 3200];

/**
 * A problem document, as far as the pages read it.
 * @typedef {{type?: string, detail?: string, clientSecret?: string, validation_errors?: {field: string}[]}} Problem
 */

/** @typedef {Record<string, string | number | boolean | string[] | object[] | undefined>} Payload */

/** @type {string | null} */
let organisation = null;

/** The API's refusal of a request. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Problem} problem
   */
  constructor(status, problem) {
    super(problem.detail);
    this.status = status;
    this.slug = problem.type?.split("/").pop();
    this.clientSecret = problem.clientSecret;
    this.field = problem.validation_errors?.[0]?.field;
  }
}

/** @param {"login" | "account"} name */
export function pagePath(name) {
  return `${base}/hosted/${key}/${name}`;
}

/**
 * @template T
 * @param {string} path
 * @param {Payload} [body]
 * @returns {Promise<T>}
 */
export function post(path, body = {}) {
  return send("POST", path, body);
}

/** Whose money the session is about, as of the last resume. */
export function activeOrganisation() {
  return organisation;
}

/**
 * Refreshes the session if only its refresh cookie is left. It throws if that could not be settled, which is no sign-out.
 * @returns {Promise<"signed-in" | "signed-out" | "suspended">}
 */
export async function resume() {
  const before = await standing();
  if (before !== "signed-out") {
    return before;
  }
  try {
    await post("/auth/refresh");
  } catch (error) {
    if (!(error instanceof Refusal) || ![401, 403].includes(error.status)) {
      throw error;
    }
    if (error.slug === "refresh-superseded") {
      return awaitOtherTab(error);
    }
    return error.status === 403 ? "suspended" : "signed-out";
  }
  return standing();
}

/**
 * Another tab has used the refresh token, and the cookies in its answer are this tab's too. Sending the old token again could end the session.
 * @param {Refusal} refusal
 */
async function awaitOtherTab(refusal) {
  for (const pause of PAUSES_MS) {
    await new Promise((resolve) => setTimeout(resolve, pause));
    const now = await standing();
    if (now !== "signed-out") {
      return now;
    }
  }
  throw new Error(refusal.message);
}

async function standing() {
  /** @type {{valid: boolean, active_org_id: string | null, error_code: string | null}} */
  const session = await send("GET", "/auth/session");
  organisation = session.active_org_id;
  if (session.valid) {
    return "signed-in";
  }
  return session.error_code === "ACCOUNT_SUSPENDED" ? "suspended" : "signed-out";
}

/**
 * @template T
 * @param {string} method
 * @param {string} path
 * @param {Payload} [body]
 * @returns {Promise<T>}
 */
export async function send(method, path, body) {
  const response = await fetch(`${base}/api/v1${path}`, {
    method,
    body: body ? JSON.stringify(body) : null,
    headers: { "X-API-Key": key, "Content-Type": "application/json" },
    // A refresh whose answer is dropped because the person moved on would leave the browser with a spent token.
    keepalive: true,
  });
  const text = await response.text();
  const json = text === "" ? {} : JSON.parse(text);
  if (!response.ok) {
    throw new Refusal(response.status, json);
  }
  return json;
}
