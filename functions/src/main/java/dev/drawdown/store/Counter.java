package dev.drawdown.store;

import java.time.Instant;

/** What {@link Store#add} keeps under a key. */
public record Counter(Key key, long value, Instant expiresAt) {}
