package dev.drawdown.local.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;

/** A customer's Ed25519 key pair, and the headers that it gives a request. */
public record Signer(KeyPair pair) {
    public static Signer generate() {
        try {
            return new Signer(KeyPairGenerator.getInstance("Ed25519").generateKeyPair());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    public String publicKey() {
        return Base64.getEncoder().encodeToString(rawPublicKey());
    }

    /** The body of {@code POST …/signing-keys}. */
    public String offer() {
        return "{'label': 'bot', 'public_key': '%s'}".formatted(publicKey());
    }

    /** The target is the path, with or without its query. */
    public Map<String, String> headers(Instant now, String method, String target, byte[] body) {
        try {
            Signature signature = Signature.getInstance("Ed25519");
            signature.initSign(pair.getPrivate());
            signature.update((now.getEpochSecond() + method + target).getBytes(UTF_8));
            signature.update(body);
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(rawPublicKey());
            return Map.of(
                    "x-thegrid-fingerprint",
                            Base64.getEncoder().withoutPadding().encodeToString(digest),
                    "x-thegrid-timestamp", Long.toString(now.getEpochSecond()),
                    "x-thegrid-signature", Base64.getEncoder().encodeToString(signature.sign()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The client, with the headers for this one request. The body has single quotes for double ones. */
    public ApiClient sign(ApiClient client, Instant now, String method, String target, String json) {
        ApiClient signed = client;
        for (var header : headers(now, method, target, json.replace('\'', '"').getBytes(UTF_8))
                .entrySet()) {
            signed = signed.withHeader(header.getKey(), header.getValue());
        }
        return signed;
    }

    private byte[] rawPublicKey() {
        byte[] encoded = pair.getPublic().getEncoded();
        return Arrays.copyOfRange(encoded, encoded.length - 32, encoded.length);
    }
}
