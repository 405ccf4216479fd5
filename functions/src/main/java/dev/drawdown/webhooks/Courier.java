package dev.drawdown.webhooks;

import dev.drawdown.accounts.CustomerId;
import dev.drawdown.store.Codec;
import dev.drawdown.store.Key;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The one item that a customer's deliveries turn on. Whoever holds its lease may unpack and send, and every commit of theirs is on its version.
 * It is due whenever the queue needs a visit, or the lease has run out.
 *
 * @param leasedUntil in real time, so that moving the test clock cannot put two couriers on one queue
 * @param hurried whether the head of the queue is to be tried before its time
 */
record Courier(@Nullable Instant leasedUntil, Unpacker.@Nullable Progress unpacked, boolean hurried) {
    static final String SORT = "courier";
    static final Codec<Courier> CODEC = new Codec<>(Courier.class, 1);
    static final Courier NEW = new Courier(null, null, false);

    static Key key(CustomerId customer) {
        return customer.key(SORT);
    }

    boolean isLeasedAt(Instant realNow) {
        return leasedUntil != null && leasedUntil.isAfter(realNow);
    }
}
