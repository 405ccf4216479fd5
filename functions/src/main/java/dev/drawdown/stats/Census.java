package dev.drawdown.stats;

import dev.drawdown.accounts.Slot;
import dev.drawdown.background.DueWork;
import dev.drawdown.customers.Directory;
import dev.drawdown.store.Codec;
import dev.drawdown.store.ConditionFailed;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Store;
import dev.drawdown.tenants.Environment;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Goes through all listed customers once a day, for whatever the stream never brought: an import, an upgrade, or a time with no worker. */
@Singleton
final class Census implements DueWork {
    private static final Key KEY = new Key(Sheet.PARTITION, "census");
    private static final Slot<Place> SLOT = new Slot<>(new Codec<>(Place.class, 1), new Place(null, false));
    private static final Duration EVERY = Duration.ofDays(1);

    private final Rollup rollup;

    /**
     * Where it has got to.
     *
     * @param position in the list of customers; null between rounds
     */
    record Place(@Nullable String position, boolean everFinished) {}

    Census(Rollup rollup) {
        this.rollup = rollup;
    }

    /** Starts the rounds, in an environment whose statistics are read for the first time. Returns whether one has ever finished. */
    boolean ensureTaken(Environment environment, Instant deadline) {
        return SLOT.in(environment.store().get(KEY)).everFinished || goOn(environment, deadline);
    }

    @Override
    public boolean owns(Key key) {
        return key.equals(KEY);
    }

    /** It calls nobody, but it may take all of a run, and must hold up nothing else. */
    @Override
    public boolean callsOut() {
        return true;
    }

    @Override
    public Consumer<Key> sweeping(Environment environment, Instant deadline) {
        return key -> goOn(environment, deadline);
    }

    /** Returns whether the round is over. */
    private boolean goOn(Environment environment, Instant deadline) {
        Store store = environment.store();
        Optional<Item> read = store.get(KEY);
        Place place = SLOT.in(read);
        String position = place.position;
        boolean over = false;
        while (!over) {
            List<Directory.Listed> listed = Directory.olderThan(store, position, Rollup.CUSTOMERS_AT_ONCE);
            if (!rollup.count(
                    environment, listed.stream().map(Directory.Listed::id).toList(), deadline)) {
                break;
            }
            over = listed.size() < Rollup.CUSTOMERS_AT_ONCE;
            position = over ? null : listed.get(listed.size() - 1).position();
        }
        try {
            store.commit(List.of(SLOT.replacing(
                    KEY,
                    read,
                    new Place(position, place.everFinished || over),
                    environment.now().plus(over ? EVERY : Duration.ZERO))));
        } catch (ConditionFailed overtaken) {
            // Another run has noted its own place, and either will do.
        }
        return over;
    }
}
