package dev.drawdown.simulation.model;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** How often each kind of thing happened. */
public final class Tally {
    private final Map<String, Long> counts = new HashMap<>();

    public void count(String what) {
        counts.merge(what, 1L, Long::sum);
    }

    public Map<String, Long> counts() {
        return new TreeMap<>(counts);
    }
}
