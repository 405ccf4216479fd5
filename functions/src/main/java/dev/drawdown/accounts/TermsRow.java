package dev.drawdown.accounts;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import dev.drawdown.ledger.BlockTerms;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The storage format of a block's terms. The row ends early where the rest is false or empty. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"priority", "expiresAt", "paid", "metrics"})
@JsonSerialize(using = TermsRow.Writer.class)
record TermsRow(
        int priority,
        @Nullable Instant expiresAt,
        boolean paid,
        @Nullable List<String> metrics) {
    static TermsRow of(BlockTerms terms) {
        return new TermsRow(
                terms.priority(),
                terms.expiresAt(),
                terms.paid(),
                terms.metrics().isEmpty() ? null : terms.metrics());
    }

    BlockTerms toTerms() {
        return new BlockTerms(priority, expiresAt, paid, requireNonNullElse(metrics, List.of()));
    }

    static final class Writer extends JsonSerializer<TermsRow> {
        @Override
        public void serialize(TermsRow row, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeStartArray();
            out.writeNumber(row.priority);
            provider.defaultSerializeValue(row.expiresAt, out);
            if (row.paid || row.metrics != null) {
                out.writeBoolean(row.paid);
            }
            if (row.metrics != null) {
                provider.defaultSerializeValue(row.metrics, out);
            }
            out.writeEndArray();
        }
    }
}
