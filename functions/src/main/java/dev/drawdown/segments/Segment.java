package dev.drawdown.segments;

import java.time.Instant;
import java.util.List;

/** The customers for whom all of its conditions hold. Membership is worked out when it is asked for, and never stored. */
public record Segment(String id, String name, List<Criterion> conditions, Instant createdAt) {
    public boolean includes(Traits traits) {
        return conditions.stream().allMatch(condition -> condition.holdsFor(traits));
    }
}
