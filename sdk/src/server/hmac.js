/**
 * Whether one of the signatures is the message's HMAC-SHA256. Each is compared as text, since Base64 has several spellings of the same bytes.
 * @param {Uint8Array<ArrayBuffer>} secret
 * @param {BufferSource} message
 * @param {string[]} signatures in Base64, with its padding
 */
export async function isSigned(secret, message, signatures) {
  const key = await crypto.subtle.importKey("raw", secret, { name: "HMAC", hash: "SHA-256" }, false, ["sign"]);
  const right = btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.sign("HMAC", key, message))));
  return signatures.some((signature) => isSameInConstantTime(right, signature));
}

/**
 * @param {string} right
 * @param {string} given
 */
function isSameInConstantTime(right, given) {
  let difference = right.length ^ given.length;
  for (let i = 0; i < right.length; i++) {
    difference |= right.charCodeAt(i) ^ given.charCodeAt(i);
  }
  return difference === 0;
}
