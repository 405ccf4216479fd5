package dev.drawdown.accounts;

import dev.drawdown.store.Codec;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Document;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events of one commit, in order. They are stored in that commit, so there is never a change without its event, or the reverse. */
public record Outbox(@Nullable String externalId, List<Event> events) {
    /** In the customer's partition, followed by the account's version: their order there is the order of the commits. */
    public static final String PREFIX = "o#";

    public static final Codec<Outbox> CODEC = new Codec<>(Outbox.class, 1);

    /** A commit whose events have this much data takes on nothing further. What one more step adds fits in the rest of an item. */
    static final int ENOUGH_BYTES = 32 * 1024;

    /** The version of the account that an outbox item was committed with. */
    public static long accountVersion(Key key) {
        return Long.parseLong(key.sort().substring(PREFIX.length()));
    }

    /** It is due from the start, so that the sweeper finds whatever the worker missed. */
    static Write insert(AccountState committed, List<Event> events) {
        Key key = committed.id().key(PREFIX + Key.ordinal(committed.version()));
        Document document = CODEC.encode(new Outbox(committed.externalId(), events));
        return new Write.Put(new Item(key, 1, document, committed.account().asOf(), null), Condition.ABSENT);
    }
}
