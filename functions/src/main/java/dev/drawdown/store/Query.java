package dev.drawdown.store;

import org.jspecify.annotations.Nullable;

/**
 * A run of one partition's items.
 *
 * @param after the sort key to continue from, exclusive, in the direction of the query
 */
public record Query(
        String partition, String prefix, @Nullable String after, boolean descending, int limit) {
    private static final String LOWEST = "\u0001";
    private static final String HIGHEST = Character.toString(Character.MAX_CODE_POINT);

    public static Query ascending(String partition, String prefix, @Nullable String after, int limit) {
        return new Query(partition, prefix, after, false, limit);
    }

    public static Query descending(String partition, String prefix, @Nullable String after, int limit) {
        return new Query(partition, prefix, after, true, limit);
    }

    /** The lower bound, inclusive. A store that reads between the bounds still leaves out {@code after} itself. */
    public String low() {
        if (after != null && !descending) {
            return after;
        }
        return prefix.isEmpty() ? LOWEST : prefix;
    }

    /** The upper bound, inclusive. */
    public String high() {
        return after != null && descending ? after : prefix + HIGHEST;
    }
}
