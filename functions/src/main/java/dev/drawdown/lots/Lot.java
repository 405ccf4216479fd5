package dev.drawdown.lots;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * Tokens that were bought together.
 *
 * @param priceMc of all of them
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"number", "instrument", "trade", "tokens", "remaining", "priceMc", "expiresAt"})
public record Lot(
        long number,
        String instrument,
        long trade,
        long tokens,
        long remaining,
        long priceMc,
        @Nullable Instant expiresAt) {
    static final Comparator<Lot> DRAW_ORDER = Comparator.comparing(
                    (Lot lot) -> requireNonNullElse(lot.expiresAt, Instant.MAX))
            .thenComparingLong(Lot::number);

    /** What is left of its price. A draw costs the difference in this, so its draws add up to exactly its price. */
    long valueMc() {
        return BigInteger.valueOf(priceMc)
                .multiply(BigInteger.valueOf(remaining))
                .divide(BigInteger.valueOf(tokens))
                .longValueExact();
    }

    Lot less(long taken) {
        return new Lot(number, instrument, trade, tokens, remaining - taken, priceMc, expiresAt);
    }

    boolean expiredBy(Instant now) {
        return expiresAt != null && !expiresAt.isAfter(now);
    }
}
