package dev.drawdown.accounts;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Changes that a capability makes to an account at set times, such as renewals. Whoever first looks after that time books them. */
public interface Timetable {
    /** The most items that one step may add to a commit. */
    int STEP_SIZE = 48;

    @Nullable
    Instant nextDue(AccountState state);

    /** Takes one step that is due at the draft's time, before anything that expires at that instant. It must not refuse. */
    void step(Draft draft);
}
