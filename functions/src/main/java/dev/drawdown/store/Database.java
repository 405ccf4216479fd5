package dev.drawdown.store;

import java.util.function.BiConsumer;

/** All that a deployment stores. Capabilities never see this: they are handed one {@link Store}. */
public interface Database extends AutoCloseable {
    Store store(Space space);

    /** Visits every item but the counters, in no stated order. For the command line, never for a request. */
    void scan(BiConsumer<Space, Item> visitor);

    @Override
    void close();
}
