package dev.drawdown.keyring;

import dev.drawdown.accounts.CustomerId;
import dev.drawdown.logins.Login;
import dev.drawdown.logins.Membership;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One key, as it is stored.
 *
 * @param proof what a request is held against: a consumption key's digest, or a signing key's fingerprint
 * @param shown how a consumption key ends, or a signing key's public key
 * @param maker null if the tenant's server made it, for a customer whom nobody else could have been signed in as
 */
public record CustomerKey(
        String id,
        String name,
        String proof,
        String shown,
        @Nullable Maker maker,
        Instant createdAt) {
    /**
     * Who made it, and how their login stood then. It ends when that does.
     *
     * @param joinedAt of their stay in the team that it is for, if it is
     */
    public record Maker(UUID customer, long epoch, @Nullable Instant joinedAt) {
        static Maker of(Login login, CustomerId owner) {
            Instant joinedAt = login.teams().stream()
                    .filter(team -> team.team().equals(owner.uuid()))
                    .map(Membership::joinedAt)
                    .findFirst()
                    .orElse(null);
            return new Maker(login.id().uuid(), login.epoch(), joinedAt);
        }

        CustomerId id() {
            return new CustomerId(customer);
        }
    }

    /** The items must have the maker's login. */
    boolean stands(CustomerId owner, Map<Key, Item> items) {
        return maker == null || maker.equals(Maker.of(Login.among(items, maker.id()), owner));
    }
}
