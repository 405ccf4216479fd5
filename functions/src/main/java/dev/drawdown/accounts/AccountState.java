package dev.drawdown.accounts;

import dev.drawdown.ledger.Account;
import dev.drawdown.ledger.Expiry;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An account item: all that deciding a debit needs.
 *
 * @param version 0 until it is first stored
 * @param wakeAt when the sweeper will look at it; never later than the next expiry
 */
public record AccountState(
        CustomerId id,
        String externalId,
        Account account,
        Overage overage,
        long version,
        @Nullable Instant wakeAt) {
    static AccountState opened(CustomerId id, String externalId, Instant now) {
        return new AccountState(id, externalId, Account.openedAt(now), Overage.INHERITED, 0, null);
    }

    AccountState with(Account changed) {
        return new AccountState(id, externalId, changed, overage, version, wakeAt);
    }

    AccountState with(Overage changed) {
        return new AccountState(id, externalId, account, changed, version, wakeAt);
    }

    AccountState awake() {
        return new AccountState(id, externalId, account, overage, version, null);
    }

    /**
     * As the next commit stores it. Moving {@code wakeAt} costs writes to the index, so a request only ever brings it
     * forward; the sweeper may find nothing to do, and then moves it on.
     */
    AccountState nextVersion() {
        Instant due = Expiry.nextDue(account);
        boolean sooner = due != null && (wakeAt == null || due.isBefore(wakeAt));
        return new AccountState(id, externalId, account, overage, version + 1, sooner ? due : wakeAt);
    }
}
