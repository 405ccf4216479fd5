package dev.drawdown.accounts;

import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.tenants.Environment;
import java.util.Map;

/** What the drafts of one commit have to hand. */
record Desk(Environment environment, Participants participants, History history, Map<Key, Item> reads) {
    /** Each request brings its own reading of the settings. */
    Desk in(Environment other) {
        return new Desk(other, participants, history, reads);
    }
}
