package dev.drawdown.lots;

import org.jspecify.annotations.Nullable;

/** What the lots need to know of an instrument. */
public record Goods(
        String instrument,
        String symbol,
        long tokensPerUnit,
        @Nullable Long lifetimeSeconds) {
    /** In whole units, rounded up. */
    public long unitsFor(long tokens) {
        return tokens <= 0 ? 0 : (tokens - 1) / tokensPerUnit + 1;
    }
}
