package dev.drawdown.accounts;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.drawdown.ledger.BlockTerms;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The storage format of a block's terms. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"priority", "expiresAt", "paid", "metrics"})
record TermsRow(int priority, @Nullable Instant expiresAt, boolean paid, List<String> metrics) {
    static TermsRow of(BlockTerms terms) {
        return new TermsRow(terms.priority(), terms.expiresAt(), terms.paid(), terms.metrics());
    }

    BlockTerms toTerms() {
        return new BlockTerms(priority, expiresAt, paid, metrics);
    }
}
