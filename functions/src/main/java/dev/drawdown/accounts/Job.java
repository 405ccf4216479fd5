package dev.drawdown.accounts;

import dev.drawdown.tenants.Environment;
import org.jspecify.annotations.Nullable;

/** Work in an account's queue. Whichever thread takes the turn ends it, and the queue's lock makes that visible to its owner. */
final class Job {
    private final Environment environment;
    private final Work work;
    private @Nullable Outcome outcome;

    Job(Environment environment, Work work) {
        this.environment = environment;
        this.work = work;
    }

    Environment environment() {
        return environment;
    }

    Work work() {
        return work;
    }

    void end(Outcome ended) {
        outcome = ended;
    }

    boolean hasEnded() {
        return outcome != null;
    }

    Outcome outcome() {
        return outcome != null
                ? outcome
                : new Outcome.Failed(new IllegalStateException("The thread that had this work died"));
    }
}
