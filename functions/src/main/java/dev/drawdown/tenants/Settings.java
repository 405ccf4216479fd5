package dev.drawdown.tenants;

import dev.drawdown.ledger.OveragePolicy;
import org.jspecify.annotations.Nullable;

/** What a tenant may set for one environment. Amounts are millicredits. */
public record Settings(
        OveragePolicy overagePolicy,
        @Nullable Long overdraftLimit,
        @Nullable Long signupCredits) {
    public static final Settings DEFAULTS = new Settings(OveragePolicy.BLOCK, null, null);
}
