package dev.drawdown.accounts;

import dev.drawdown.store.Codec;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A kind of record that commands keep in an item of its own.
 *
 * @param unset what stands for it until it is first written
 */
public record Slot<T>(Codec<T> codec, T unset) {
    public T in(Optional<Item> item) {
        return item.map(codec::decode).orElse(unset);
    }

    /** Writes it in place of what was read. */
    public Write replacing(Key key, Optional<Item> read, T value, @Nullable Instant dueAt) {
        long version = read.map(Item::version).orElse(0L);
        return new Write.Put(
                new Item(key, version + 1, codec.encode(value), dueAt, null), Condition.atVersion(version));
    }

    /** Changes one of the work's reads, once in a draft. */
    public void write(Draft draft, Key key, T value) {
        draft.write(replacing(key, draft.read(key), value, null));
    }
}
