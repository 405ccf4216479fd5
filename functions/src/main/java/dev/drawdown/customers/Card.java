package dev.drawdown.customers;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drawdown.accounts.CustomerId;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Store;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What other capabilities may show of a customer's profile. */
public record Card(@Nullable String name, @Nullable JsonNode metadata) {
    public static Card read(Store store, CustomerId id) {
        return of(store.get(Profile.key(id)).orElseThrow());
    }

    /** Of customers who exist. */
    public static Map<CustomerId, Card> readAll(Store store, Collection<CustomerId> ids) {
        Map<Key, Item> profiles = store.getAll(ids.stream().map(Profile::key).toList());
        return ids.stream().collect(Collectors.toMap(Function.identity(), id -> {
            Item profile = profiles.get(Profile.key(id));
            // A batch read can see part of a creation that is still being committed.
            return profile == null ? new Card(null, null) : of(profile);
        }));
    }

    private static Card of(Item profile) {
        Profile.Details details = Profile.CODEC.decode(profile).details();
        return new Card(details.displayName(), details.metadata());
    }
}
