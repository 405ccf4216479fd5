package dev.drawdown.metering;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.drawdown.accounts.AccountState;
import dev.drawdown.accounts.Balances;
import dev.drawdown.accounts.Refusals;
import dev.drawdown.ledger.Debits;
import dev.drawdown.ledger.OveragePolicy;
import dev.drawdown.ledger.Quote;
import dev.drawdown.tenants.Settings;
import org.jspecify.annotations.Nullable;

/** The answer to "may this customer use this much?". */
record Entitlement(
        boolean allowed,
        @Nullable Reason reason,
        @JsonUnwrapped Balances balances,
        String billableMetricKey,
        long units,
        long estimatedCost,
        long balanceAfter,
        OveragePolicy overagePolicy,
        @Nullable String subscriptionStatus,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable MetricValue value) {
    /** Why not. */
    enum Reason {
        INSUFFICIENT_CREDITS,
        NO_METERING_RULE,
        NOT_ENTITLED,
        OVER_CAP
    }

    private record Verdict(
            @Nullable Reason reason,
            long costMc,
            long balanceAfterMc,
            @Nullable MetricValue value) {}

    static Entitlement check(Settings settings, AccountState state, Metric metric, long units) {
        Verdict verdict = metric.type() == Metric.Type.METERED
                ? byCredits(settings, state, metric.rule(), units)
                : byValue(state, metric, units);
        return new Entitlement(
                verdict.reason == null,
                verdict.reason,
                Balances.of(state),
                metric.key(),
                units,
                verdict.costMc,
                verdict.balanceAfterMc,
                state.overage().policyUnder(settings),
                null,
                verdict.value);
    }

    private static Verdict byCredits(Settings settings, AccountState state, @Nullable Rule rule, long units) {
        if (rule == null) {
            return new Verdict(Reason.NO_METERING_RULE, 0, state.account().effectiveMc(), null);
        }
        Quote quote = Refusals.explaining(
                "units",
                () -> Debits.check(
                        state.account(), rule.tariff(), units, state.overage().overdraftMcUnder(settings)));
        return new Verdict(
                quote.allowed() ? null : Reason.INSUFFICIENT_CREDITS, quote.costMc(), quote.balanceAfterMc(), null);
    }

    private static Verdict byValue(AccountState state, Metric metric, long units) {
        MetricValue value = requireNonNullElse(metric.details().defaultValue(), MetricValue.nothing(metric.type()));
        Reason reason = null;
        if (value.enabled() != null && !value.enabled()) {
            reason = Reason.NOT_ENTITLED;
        } else if (value.cap() != null && units > value.cap()) {
            reason = Reason.OVER_CAP;
        }
        return new Verdict(reason, 0, state.account().effectiveMc(), value);
    }
}
