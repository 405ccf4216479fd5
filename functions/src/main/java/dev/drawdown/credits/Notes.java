package dev.drawdown.credits;

import dev.drawdown.accounts.Note;
import dev.drawdown.http.Fields;
import dev.drawdown.http.Formats;

/** Reads what a caller may say about any entry. */
final class Notes {
    private Notes() {}

    static Note read(Fields body) {
        return Note.of(body.optional("reason", Formats.text(1_000)), body.optional("metadata", Formats.METADATA));
    }
}
