export { DrawdownError } from "./errors.js";
export { createServerClient } from "./server/client.js";
export { extractToken } from "./server/headers.js";
export { verifyWebhook } from "./server/webhooks.js";
