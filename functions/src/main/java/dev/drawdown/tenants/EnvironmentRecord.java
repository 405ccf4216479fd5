package dev.drawdown.tenants;

import dev.drawdown.store.Codec;
import dev.drawdown.store.Key;
import org.jspecify.annotations.Nullable;

/**
 * An environment as it is stored.
 *
 * @param secret 32 random bytes in Base64. Customer ids are derived from it, so it can never change.
 * @param rateLimit the operator's limit for this tenant, or null for the deployment's default
 * @param clockOffsetMs how far the test clock is ahead
 */
public record EnvironmentRecord(
        String tenantName, String secret, @Nullable Long rateLimit, long clockOffsetMs, Settings settings) {
    /** No API key of an environment is accepted until this item is there. */
    public static final Key KEY = Key.of("environment");

    static final Codec<EnvironmentRecord> CODEC = new Codec<>(EnvironmentRecord.class, 1);

    public EnvironmentRecord withSettings(Settings changed) {
        return new EnvironmentRecord(tenantName, secret, rateLimit, clockOffsetMs, changed);
    }

    public EnvironmentRecord withClockOffsetMs(long changed) {
        return new EnvironmentRecord(tenantName, secret, rateLimit, changed, settings);
    }

    EnvironmentRecord withRateLimit(long changed) {
        return new EnvironmentRecord(tenantName, secret, changed, clockOffsetMs, settings);
    }
}
