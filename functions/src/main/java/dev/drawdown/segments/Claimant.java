package dev.drawdown.segments;

import dev.drawdown.accounts.CustomerId;
import dev.drawdown.http.Fields;
import dev.drawdown.http.Format;
import dev.drawdown.http.Formats;
import dev.drawdown.sessions.Credential;
import dev.drawdown.sessions.Visit;
import dev.drawdown.tenants.ApiKey;
import dev.drawdown.tenants.Digests;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whom a request from a page says that it is about, and how far that can be believed.
 *
 * @param customer null for a visitor who has no token and names no user
 * @param verified whether a token, a secret key or the tenant's setting vouches for {@code customer}
 */
public record Claimant(
        @Nullable CustomerId customer,
        boolean verified,
        @Nullable String anonymousId) {
    private static final Format<String> ID = Formats.identifier(255);

    /** A token decides, whatever {@code userId} says. Whether its session stands is for the caller to find out. */
    public static Claimant read(Visit visit, Fields fields) {
        String userId = fields.optional("userId", ID);
        String anonymousId = fields.optional("anonymousId", ID);
        if (visit.credential() instanceof Credential.Token token) {
            return new Claimant(token.customer(), true, anonymousId);
        }
        if (userId == null) {
            return new Claimant(null, false, anonymousId);
        }
        boolean trusted = visit.call().caller().key().kind() != ApiKey.Kind.PK
                || visit.environment().settings().trustUnverifiedUserId();
        return new Claimant(
                CustomerId.parse(userId).orElseGet(() -> CustomerId.of(visit.environment(), userId)),
                trusted,
                anonymousId);
    }

    /** Where what is known of the anonymous id is kept. */
    public Optional<String> visitorPartition() {
        return Optional.ofNullable(anonymousId).map(id -> "visitor#" + Digests.sha256(id));
    }
}
