package dev.drawdown.instruments;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A supplier: where an instrument's requests are sent. Customers see nothing of it. */
public record Upstream(
        String name,
        Dialect format,
        String baseUrl,
        String sealedKey,
        String model,
        @Nullable BigDecimal qualityScore) {
    /** What the {@link Vault} knows its key as. */
    public static final String KEY_PURPOSE = "supplier_api_key";

    /** Whose format its API has. */
    public enum Dialect {
        OPENAI,
        ANTHROPIC
    }
}
