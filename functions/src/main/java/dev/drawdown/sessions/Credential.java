package dev.drawdown.sessions;

import dev.drawdown.accounts.CustomerId;
import java.time.Instant;

/** What a request's access token proves by itself. Whether its session still stands takes a read. */
public sealed interface Credential {
    /** It is no token that works. */
    enum Lacking implements Credential {
        MISSING,
        EXPIRED,
        INVALID
    }

    /** We signed it, and it has not expired. */
    record Token(CustomerId customer, String sessionId, CustomerId organisation, Instant expiresAt)
            implements Credential {}
}
