package dev.drawdown.metering;

import dev.drawdown.accounts.AccountState;
import dev.drawdown.tenants.Environment;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a customer's subscriptions add to a check. */
public interface Benefits {
    /** Null if they never had one. */
    @Nullable
    String status(AccountState state);

    /** The value that takes the place of the metric's default. */
    Optional<MetricValue> valueOf(Environment environment, AccountState state, String metric);
}
