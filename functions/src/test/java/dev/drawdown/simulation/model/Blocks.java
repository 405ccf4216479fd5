package dev.drawdown.simulation.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An account's blocks. Those with nothing free are set aside, since a subscriber soon has hundreds. */
final class Blocks {
    /** In the order in which they are spent. */
    private final List<Block> filled = new ArrayList<>();

    private Emptied emptied;

    /** Newest first, and shared between copies. */
    private record Emptied(Block block, Emptied earlier) {}

    void copy(Blocks other) {
        filled.addAll(other.filled);
        emptied = other.emptied;
    }

    Stream<Block> filled() {
        return filled.stream();
    }

    Block get(long number) {
        for (Block block : filled) {
            if (block.number() == number) {
                return block;
            }
        }
        Emptied found = emptied;
        while (found.block.number() != number) {
            found = found.earlier;
        }
        return found.block;
    }

    /** Adds or replaces a block. */
    void put(Block block) {
        filled.removeIf(other -> other.number() == block.number());
        if (block.free() == 0) {
            emptied = new Emptied(block, emptied);
        } else {
            filled.add(block);
            filled.sort(Block.SPENT_FIRST);
        }
    }
}
