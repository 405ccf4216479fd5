package dev.drawdown.accounts;

import dev.drawdown.ledger.Expiry;
import dev.drawdown.ledger.Posting;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Limits;
import dev.drawdown.store.Write;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one commit will hold: the account, caught up to now, and as many of the waiting jobs as fit, in order. */
final class Round {
    /** Leaves room for any one job. More than this is due only after a long sleep, and then takes several commits. */
    private static final int CATCH_UP_ENTRIES = 70;

    private final List<Step> steps = new ArrayList<>();
    private final Map<Key, Write> writes = new LinkedHashMap<>();
    private @Nullable AccountState state;
    private boolean dirty;
    private int bytes = Limits.ITEM_BYTES;

    /** @param reads those of the first job */
    Round(@Nullable AccountState loaded, Map<Key, Item> reads, Collection<Job> waiting, Instant now) {
        state = loaded;
        if (loaded != null && !catchUp(loaded, now)) {
            return;
        }
        for (Job job : waiting) {
            // What such a job reads must come from the store, after every earlier job has been committed.
            if (!steps.isEmpty() && !job.work().reads().isEmpty()) {
                return;
            }
            Step step = Step.decide(job, state, reads, now);
            if (!fits(step.writes())) {
                return;
            }
            steps.add(step);
            step.writes().forEach(this::add);
            state = step.after();
            dirty |= step.changesAccount();
        }
    }

    List<Step> steps() {
        return steps;
    }

    /** Whether some answer is only right if the account that was loaded is the latest. */
    boolean restsOnRead() {
        return steps.stream().anyMatch(Step::restsOnRead);
    }

    /** The account to store, or null if there is nothing to commit. */
    @Nullable
    AccountState toStore() {
        return state != null && dirty ? state.nextVersion() : null;
    }

    List<Write> writesWith(Item account) {
        List<Write> all = new ArrayList<>(writes.size() + 1);
        all.add(new Write.Put(account, Condition.atVersion(account.version() - 1)));
        all.addAll(writes.values());
        return all;
    }

    /** Returns whether it got as far as now. */
    private boolean catchUp(AccountState loaded, Instant now) {
        dirty = Expiry.isDue(loaded.account(), now);
        Posting posting = Expiry.catchUp(loaded.account(), now, CATCH_UP_ENTRIES);
        posting.entries().forEach(entry -> add(new Booked(entry, null, Note.NONE).insert(loaded.id())));
        state = loaded.with(posting.account());
        return !dirty || !Expiry.isDue(posting.account(), now);
    }

    private boolean fits(List<Write> more) {
        if (writes.isEmpty()) {
            return true;
        }
        return writes.size() + more.size() < Limits.COMMIT_ITEMS
                && bytes + more.stream().mapToInt(Limits::bytes).sum() <= Limits.COMMIT_BYTES
                && more.stream().noneMatch(write -> writes.containsKey(write.key()));
    }

    private void add(Write write) {
        if (writes.put(write.key(), write) != null) {
            throw new IllegalStateException("A command wrote " + write.key() + " twice");
        }
        bytes += Limits.bytes(write);
        dirty = true;
    }
}
