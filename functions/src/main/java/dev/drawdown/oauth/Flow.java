package dev.drawdown.oauth;

import dev.drawdown.tenants.Digests;

/**
 * A sign-in that has gone to a provider and not yet come back. It is stored under the digest of its {@code state}.
 *
 * @param browser the digest of the cookie that only the browser which began it has
 * @param receiver sealed: the page that hears of an error, or of a link to confirm
 * @param destination sealed: where to go once signed in
 */
record Flow(String provider, String browser, String redirectUri, String receiver, String destination) {
    /** What PKCE and OpenID Connect need kept. They are derived from the state, and never stored. */
    record Secrets(String verifier, String nonce) {
        String challenge() {
            return Digests.sha256(verifier);
        }
    }
}
