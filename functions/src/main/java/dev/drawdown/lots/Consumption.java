package dev.drawdown.lots;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What one request used. The measurements are the reporter's, and are only kept. */
public record Consumption(
        long inputTokens,
        long outputTokens,
        @Nullable String supplier,
        @Nullable BigDecimal timeToFirstTokenMs,
        @Nullable BigDecimal tokensPerSecond,
        @Nullable BigDecimal qualityScore,
        @Nullable String keyId) {
    public long tokens() {
        return inputTokens + outputTokens;
    }
}
