package dev.drawdown.simulation.model;

import java.util.Comparator;
import java.util.List;

/**
 * One grant. The model never forgets one.
 *
 * @param free what is left, without what reservations have taken away to hold
 */
public record Block(long number, long free, int priority, long expiresAt, boolean paid, List<String> metrics) {
    public static final long NEVER = Long.MAX_VALUE;
    public static final Block WALLET = new Block(0, 0, 0, NEVER, false, List.of());

    static final Comparator<Block> SPENT_FIRST = Comparator.comparingInt(Block::priority)
            .reversed()
            .thenComparingLong(Block::expiresAt)
            .thenComparing(Block::paid)
            .thenComparingLong(Block::number);

    Block with(long newNumber, long newFree) {
        return new Block(newNumber, newFree, priority, expiresAt, paid, metrics);
    }
}
