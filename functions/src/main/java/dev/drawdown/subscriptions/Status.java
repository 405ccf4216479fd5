package dev.drawdown.subscriptions;

import java.util.Locale;

/** Where a subscription stands, from the best to the worst. */
public enum Status {
    ACTIVE,
    TRIALING,
    PAST_DUE,
    PAUSED,
    CANCELED,
    EXPIRED;

    /** Whether its credits land and its periods follow each other. */
    public boolean isRunning() {
        return this == ACTIVE || this == TRIALING;
    }

    boolean hasEnded() {
        return this == CANCELED || this == EXPIRED;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
