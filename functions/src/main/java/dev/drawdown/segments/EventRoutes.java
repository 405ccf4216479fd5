package dev.drawdown.segments;

import static java.util.Objects.requireNonNull;

import dev.drawdown.accounts.Accounts;
import dev.drawdown.accounts.CustomerId;
import dev.drawdown.api.Call;
import dev.drawdown.api.Edits;
import dev.drawdown.api.Idempotency;
import dev.drawdown.api.Pager;
import dev.drawdown.api.Reply;
import dev.drawdown.api.Route;
import dev.drawdown.api.Routes;
import dev.drawdown.customers.Naming;
import dev.drawdown.http.Fields;
import dev.drawdown.http.Formats;
import dev.drawdown.http.Json;
import dev.drawdown.sessions.Credential;
import dev.drawdown.sessions.Door;
import dev.drawdown.sessions.Visit;
import dev.drawdown.store.Backoff;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Document;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Limits;
import dev.drawdown.store.Query;
import dev.drawdown.store.Store;
import dev.drawdown.store.Write;
import dev.drawdown.tenants.Codes;
import dev.drawdown.tenants.Quotas;
import dev.drawdown.tenants.Scope;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Events from pages. They never move credits, and never create a customer. */
@Singleton
public final class EventRoutes implements Routes {
    private static final Quotas.Quota EVENTS = new Quotas.Quota("events", 200, Duration.ofMinutes(1));
    private static final int MAX_EVENTS = 100;

    /** Leaves room in a commit for a count, and a key's record or the visitor's count. */
    private static final int PER_COMMIT = Limits.COMMIT_ITEMS - 2;

    private final Door door;
    private final Naming naming;
    private final Accounts accounts;
    private final Edits edits;
    private final Backoff backoff;
    private final Codes codes;

    private record Sent(Claimant sender, Activity activity) {
        Optional<String> partition() {
            return Optional.ofNullable(sender.customer())
                    .map(CustomerId::partition)
                    .or(sender::visitorPartition);
        }

        /** Nobody raises another's count by naming them. */
        boolean counts() {
            return activity.type().equalsIgnoreCase("pageview") && (sender.verified() || sender.customer() == null);
        }
    }

    record Accepted(int accepted) {}

    public EventRoutes(Door door, Naming naming, Accounts accounts, Edits edits, Backoff backoff, Codes codes) {
        this.door = door;
        this.naming = naming;
        this.accounts = accounts;
        this.edits = edits;
        this.backoff = backoff;
        this.codes = codes;
    }

    @Override
    public List<Route> routes() {
        return Stream.concat(
                        Stream.of(door.limitedTo(EVENTS)
                                .route(
                                        "POST",
                                        "/api/v1/events",
                                        Scope.ACCESS_WRITE,
                                        Idempotency.OPTIONAL,
                                        this::receive)),
                        Naming.underEveryPath(Route.get("/events", Scope.ACCESS_READ, this::list)))
                .toList();
    }

    /** A request's key commits with its first events, so a request that is cut off may lose some, and repeats none. */
    private Reply receive(Visit visit) {
        if (visit.credential() != Credential.Lacking.MISSING) {
            visit.customer();
        }
        List<Sent> all = visit.body(body -> body.has("events")
                ? body.requiredObjects("events", MAX_EVENTS, event -> read(visit, event))
                : List.of(read(visit, body)));
        Reply reply = new Reply(202, Json.write(new Accepted(all.size())), false);
        Store store = visit.store();
        Map<String, List<Sent>> byPartition = new LinkedHashMap<>();
        all.forEach(sent -> byPartition
                .computeIfAbsent(sent.partition().orElse("visitor#"), any -> new ArrayList<>())
                .add(sent));
        boolean first = true;
        for (Map.Entry<String, List<Sent>> group : byPartition.entrySet()) {
            for (int from = 0; from < group.getValue().size(); from += PER_COMMIT) {
                List<Sent> some = group.getValue()
                        .subList(
                                from,
                                Math.min(from + PER_COMMIT, group.getValue().size()));
                if (!first) {
                    backoff.run(() -> store.commit(writes(store, group.getKey(), some)));
                } else if (edits.commit(visit.call(), () -> new Edits.Edit(writes(store, group.getKey(), some), reply))
                        .replayed()) {
                    return new Reply(reply.status(), reply.json(), true);
                }
                first = false;
            }
        }
        all.stream()
                .map(Sent::sender)
                .filter(Claimant::verified)
                .distinct()
                .forEach(sender -> backoff.run(() -> adopt(store, sender)));
        return reply;
    }

    private Sent read(Visit visit, Fields event) {
        Claimant sender = Claimant.read(visit, event);
        return new Sent(
                sender,
                new Activity(
                        "evt_" + codes.ordered(),
                        event.required("type", Formats.identifier(100)),
                        sender.anonymousId(),
                        sender.verified(),
                        event.optional("properties", Formats.METADATA),
                        visit.environment().now()));
    }

    private static List<Write> writes(Store store, String partition, List<Sent> events) {
        List<Write> writes = new ArrayList<>(
                events.stream().map(sent -> sent.activity.putIn(partition)).toList());
        long views = events.stream()
                .filter(sent -> sent.counts() && sent.partition().isPresent())
                .count();
        if (views > 0) {
            writes.add(counting(
                    store,
                    partition,
                    views,
                    events.get(0).sender.customer() == null
                            ? events.get(0).activity.createdAt()
                            : null));
        }
        return writes;
    }

    /** A visitor's count is forgotten with their last event. */
    private static Write counting(Store store, String partition, long views, @Nullable Instant lastSeen) {
        Key key = Visits.key(partition);
        Optional<Item> read = store.get(key);
        long version = read.map(Item::version).orElse(0L);
        Document document =
                Visits.SLOT.codec().encode(new Visits(Visits.SLOT.in(read).count() + views));
        Instant expiresAt =
                lastSeen == null ? null : lastSeen.plus(Activity.LIFE).truncatedTo(ChronoUnit.SECONDS);
        return new Write.Put(new Item(key, version + 1, document, null, expiresAt), Condition.atVersion(version));
    }

    /** Once a visitor turns out to be a customer, their pageviews and latest events become the customer's. */
    private static void adopt(Store store, Claimant sender) {
        String visitor = sender.visitorPartition().orElse(null);
        Item counted = visitor == null ? null : store.get(Visits.key(visitor)).orElse(null);
        if (visitor == null || counted == null) {
            return;
        }
        String partition = requireNonNull(sender.customer()).partition();
        List<Write> writes = new ArrayList<>();
        for (Item event : store.query(Query.descending(visitor, Activity.PREFIX, null, PER_COMMIT / 2))) {
            writes.add(Activity.CODEC.decode(event).putIn(partition));
            writes.add(new Write.Delete(event.key(), Condition.ALWAYS));
        }
        writes.add(
                counting(store, partition, Visits.SLOT.codec().decode(counted).count(), null));
        writes.add(new Write.Delete(counted.key(), Condition.atVersion(counted.version())));
        store.commit(writes);
    }

    private Reply list(Call call) {
        Pager.Wish wish = call.query(Pager.Wish::read);
        CustomerId customer =
                accounts.read(call.environment(), naming.inPath(call)).id();
        Instant now = call.environment().now();
        return Reply.ok(new Pager(call.environment(), "events " + customer, wish)
                .page(Pager.Range.of(customer.partition(), Activity.PREFIX), item -> !item.expiredBy(now))
                .map(Activity.CODEC::decode));
    }
}
