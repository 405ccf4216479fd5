package dev.drawdown.background;

import dev.drawdown.store.Key;
import dev.drawdown.tenants.Environment;
import java.time.Instant;
import java.util.function.Consumer;

/** A kind of item that falls due. The sweeper finds every bean of this type, and each due item must have one owner. */
public interface DueWork {
    boolean owns(Key key);

    /** Whether it waits on somebody else's server. Such items are attended to on other threads, several at a time, and hold up nothing. */
    boolean callsOut();

    /** What attends to one environment's items during one run. An item may be gone, or no longer due, by then. */
    Consumer<Key> sweeping(Environment environment, Instant deadline);
}
