package dev.drawdown.store;

import dev.drawdown.clock.Timekeeper;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/** Paces the retries of a commit that lost a race, and ends them when time runs out. */
@Singleton
public final class Backoff {
    /** Well inside API Gateway's 29 seconds, even when the last attempt runs into the SDK's time-outs. */
    private static final Duration BUDGET = Duration.ofSeconds(8);

    private static final long FIRST_PAUSE_MS = 10;
    private static final long LONGEST_PAUSE_MS = 400;

    private final Timekeeper time;
    private final RandomGenerator random;

    public Backoff(Timekeeper time, RandomGenerator random) {
        this.time = time;
        this.random = random;
    }

    public Attempts begin() {
        return new Attempts();
    }

    /** Runs work that reads, decides and commits, again after each race that it loses. */
    public <T> T retry(Supplier<T> work) {
        Attempts attempts = begin();
        while (true) {
            try {
                return work.get();
            } catch (ConditionFailed | StoreBusy e) {
                attempts.pause();
            }
        }
    }

    /** The retries of one piece of work. */
    public final class Attempts {
        private final Instant deadline = time.now().plus(BUDGET);
        private int failures;

        private Attempts() {}

        /** Throws {@link StoreBusy} once the budget is spent. */
        public void requireTimeLeft() {
            if (time.now().isAfter(deadline)) {
                throw new StoreBusy("No commit got through in " + BUDGET.toSeconds() + " seconds");
            }
        }

        /**
         * Counts a failure and waits, for a random part of a span that doubles. The first failure waits for nothing: most
         * often it only means that a remembered copy was out of date.
         *
         * @return whether it waited, and so whether what was read before may have aged
         */
        public boolean pause() {
            requireTimeLeft();
            if (failures++ == 0) {
                return false;
            }
            long spanMs = Math.min(LONGEST_PAUSE_MS, FIRST_PAUSE_MS << Math.min(failures - 2, 16));
            time.pause(Duration.ofMillis(1 + random.nextLong(spanMs)));
            return true;
        }
    }
}
