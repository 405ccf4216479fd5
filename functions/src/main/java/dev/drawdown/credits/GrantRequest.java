package dev.drawdown.credits;

import static java.util.Objects.requireNonNullElse;

import dev.drawdown.accounts.Draft;
import dev.drawdown.accounts.Note;
import dev.drawdown.api.Reply;
import dev.drawdown.http.FieldError;
import dev.drawdown.http.Fields;
import dev.drawdown.http.Format;
import dev.drawdown.http.Formats;
import dev.drawdown.ledger.BlockTerms;
import dev.drawdown.ledger.EntryType;
import dev.drawdown.ledger.Grants;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields that a grant and a top-up share. */
record GrantRequest(
        long creditsMc,
        @Nullable String source,
        int priority,
        @Nullable Instant expiresAt,
        @Nullable Long expiresAfterSeconds,
        List<String> metrics,
        Note note) {
    private static final Format<Long> PRIORITY = Formats.whole(0, 1_000);
    private static final Format<Long> LIFETIME =
            Formats.whole(1, Duration.ofDays(36_525).toSeconds());
    private static final Format<List<String>> METRICS = Formats.setOf(Note.Use.METRIC_KEY, 50);

    static GrantRequest read(Fields body, long creditsMc, Instant now) {
        Instant expiresAt = body.optional("expires_at", Formats.TIME);
        if (expiresAt != null) {
            expiresAt = expiresAt.truncatedTo(ChronoUnit.MILLIS);
            body.forbid("expires_after_seconds", "cannot be sent together with expires_at");
            if (!expiresAt.isAfter(now)) {
                body.reject("expires_at", FieldError.Code.OUT_OF_RANGE, "must be in the future, and it is now " + now);
            }
        }
        return new GrantRequest(
                creditsMc,
                body.optional("source", Formats.identifier(100)),
                body.optional("priority", PRIORITY, 0L).intValue(),
                expiresAt,
                body.optional("expires_after_seconds", LIFETIME),
                body.optional("billable_metric_keys", METRICS, List.of()),
                Notes.read(body));
    }

    Reply post(Draft draft, EntryType type, Note.Origin origin) {
        Instant expiry = expiresAfterSeconds == null ? expiresAt : draft.now().plusSeconds(expiresAfterSeconds);
        BlockTerms terms = new BlockTerms(priority, expiry, requireNonNullElse(origin.pricePaid(), 0L) > 0, metrics);
        return draft.postWithReceipt(
                "credits", note.from(origin), account -> Grants.grant(account, type, creditsMc, terms));
    }
}
