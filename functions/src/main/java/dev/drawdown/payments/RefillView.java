package dev.drawdown.payments;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.drawdown.accounts.AccountState;
import dev.drawdown.credits.TopUpTrigger;
import dev.drawdown.tenants.Environment;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A customer's auto top-up, in a reply or on a page. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record RefillView(
        boolean enabled,
        long thresholdCents,
        long purchaseAmountCents,
        long maxPerDay,
        @Nullable Long monthlyLimitCents,
        Status status,
        @Nullable String lastFailureReason,
        @Nullable Integer retriesRemaining,
        @Nullable Instant nextRetryAt) {
    /** What it is doing. */
    public enum Status {
        ACTIVE,
        DISABLED,
        RETRYING,
        PAUSED,
        LIMIT_REACHED
    }

    public static RefillView read(Environment environment, AccountState state) {
        return of(state, Refill.SLOT.in(environment.store().get(Refill.key(state.id()))));
    }

    static RefillView of(AccountState state, Refill refill) {
        Refill.Terms terms = refill.terms();
        Refill.Trouble trouble = refill.trouble();
        Status status = TopUpTrigger.of(state).isEmpty()
                ? Status.DISABLED
                : status(trouble, state.account().asOf());
        boolean failing = status == Status.RETRYING || status == Status.PAUSED;
        return new RefillView(
                status != Status.DISABLED,
                terms.thresholdCents(),
                terms.purchaseAmountCents(),
                terms.maxPerDay(),
                terms.monthlyLimitCents(),
                status,
                failing ? trouble.reason() : null,
                failing ? Integer.valueOf(Refill.RETRIES + 1 - trouble.failures()) : null,
                trouble.until());
    }

    private static Status status(Refill.Trouble trouble, Instant now) {
        if (trouble.limitReached() && requireNonNull(trouble.until()).isAfter(now)) {
            return Status.LIMIT_REACHED;
        }
        if (trouble.failures() == 0) {
            return Status.ACTIVE;
        }
        return trouble.failures() > Refill.RETRIES ? Status.PAUSED : Status.RETRYING;
    }
}
