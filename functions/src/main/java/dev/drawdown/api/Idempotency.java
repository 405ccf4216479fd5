package dev.drawdown.api;

/** What a route does with {@code Idempotency-Key}. */
public enum Idempotency {
    /** It moves or holds credits. The key is remembered for good. */
    REQUIRED,
    /** Honoured if sent, for 24 hours. */
    OPTIONAL,
    /** It only reads or deletes, or its reply holds a secret that must not be stored. */
    IGNORED
}
