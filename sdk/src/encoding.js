/**
 * Takes either alphabet, and throws on what is neither.
 * @param {string} base64
 */
export function decodeBase64(base64) {
  return Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
}

/**
 * A token's header or its claims, which nothing has vouched for yet.
 * @param {string} token
 * @param {0 | 1} part
 * @returns {Record<string, unknown>}
 */
export function decodeJwt(token, part) {
  try {
    return JSON.parse(new TextDecoder().decode(decodeBase64(token.split(".")[part] ?? ""))) ?? {};
  } catch {
    return {};
  }
}
