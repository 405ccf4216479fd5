package dev.drawdown.accounts;

import java.time.Duration;
import java.util.Optional;

/** Follows an account's balance, to start work that takes place outside the commit. It is only asked about accounts that have riders. */
public interface Watcher {
    /** A draft is about to be closed. This may add an item and change a rider, and must neither move credits nor refuse. */
    void closing(AccountState before, Draft draft);

    /** How long a request that is short of credits should wait, if some are on their way. */
    Optional<Duration> creditsExpected(AccountState state);
}
