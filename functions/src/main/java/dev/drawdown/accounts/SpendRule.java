package dev.drawdown.accounts;

import dev.drawdown.http.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A capability's say in usage, charges and holds. It is only asked about accounts that have riders. A null metric is a charge. */
public interface SpendRule {
    /** Why a check says no. */
    enum Kind {
        SPEND_CAP,
        OVERDUE
    }

    /** How much more may be spent or held. */
    interface Limit {
        Kind kind();

        /** Negative if not even what is free may go ahead. */
        long roomMc();

        Problem refuse(Draft draft, long costMc);
    }

    List<Limit> limits(Draft draft, @Nullable String metric);

    /** A usage or a charge has been booked. */
    void spent(Draft draft, Booked debit);

    void refunded(Draft draft, Booked debit, long amountMc);
}
