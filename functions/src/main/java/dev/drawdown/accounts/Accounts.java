package dev.drawdown.accounts;

import static java.util.Objects.requireNonNull;

import dev.drawdown.api.Reply;
import dev.drawdown.store.Backoff;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.tenants.Environment;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads accounts. A read is never answered from a remembered copy, and never depends on the sweeper having run. */
@Singleton
public final class Accounts {
    /** For commands whose caller wants no reply. */
    static final Reply DONE = new Reply(200, "{}", false);

    private final WritePath writePath;
    private final Backoff backoff;
    private final Participants participants;

    public Accounts(WritePath writePath, Backoff backoff, Participants participants) {
        this.participants = participants;
        this.backoff = backoff;
        this.writePath = writePath;
    }

    /** The account as of now: one read, unless something has fallen due, which is booked first, or the target creates it. */
    public AccountState read(Environment environment, Target target) {
        return answer(environment, target, Draft::state);
    }

    /** Asks a question of a draft that is never committed. If the question proves invalid, no customer is created for it. */
    public <T> T answer(Environment environment, Target target, Function<Draft, T> question) {
        Backoff.Attempts attempts = backoff.begin();
        while (true) {
            Instant now = environment.now();
            Optional<AccountState> stored = environment
                    .store()
                    .get(target.id().accountKey())
                    .map(item -> StoredAccount.decode(target.id(), item));
            if (stored.isPresent() && !participants.isDue(stored.get(), now)) {
                Desk desk =
                        new Desk(environment, participants, new History(environment.store(), target.id()), Map.of());
                return question.apply(new Draft(desk, stored.get().idleUntil(now), null, false));
            }
            if (stored.isEmpty() && target.opener() == null) {
                throw target.missing().get();
            }
            attempts.requireTimeLeft();
            writePath.run(environment, Work.of(target, null, draft -> {
                T unused = question.apply(draft.fork());
                return DONE;
            }));
        }
    }

    /** An account as of now, if there is one, and the other items that exist. */
    public record Bundle(Optional<AccountState> state, Map<Key, Item> items) {}

    /** One batch read, unless something has fallen due. Like any batch read it may see part of a commit that is under way. */
    public Bundle readWith(Environment environment, CustomerId id, List<Key> others) {
        Instant now = environment.now();
        Map<Key, Item> items = environment
                .store()
                .getAll(Stream.concat(Stream.of(id.accountKey()), others.stream())
                        .toList());
        Optional<AccountState> state = Optional.ofNullable(items.get(id.accountKey()))
                .map(item -> StoredAccount.decode(id, item))
                .map(stored -> participants.isDue(stored, now)
                        ? read(environment, Target.existing(id))
                        : stored.idleUntil(now));
        return new Bundle(state, items);
    }

    /** Accounts as they were last written, for what time does not change. */
    public Map<CustomerId, AccountState> lastWritten(Environment environment, List<CustomerId> ids) {
        Map<Key, Item> items = environment
                .store()
                .getAll(ids.stream().map(CustomerId::accountKey).toList());
        return ids.stream()
                .filter(id -> items.containsKey(id.accountKey()))
                .collect(Collectors.toMap(
                        Function.identity(),
                        id -> StoredAccount.decode(id, requireNonNull(items.get(id.accountKey())))));
    }
}
