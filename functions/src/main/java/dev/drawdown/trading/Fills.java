package dev.drawdown.trading;

import dev.drawdown.accounts.CustomerId;
import dev.drawdown.accounts.Target;
import dev.drawdown.accounts.Work;
import dev.drawdown.accounts.WritePath;
import dev.drawdown.api.Reply;
import dev.drawdown.background.DueWork;
import dev.drawdown.background.StreamWork;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.instruments.Instrument;
import dev.drawdown.instruments.Instruments;
import dev.drawdown.instruments.PricePoint;
import dev.drawdown.lots.Order;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Query;
import dev.drawdown.store.Write;
import dev.drawdown.tenants.Environment;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** Fills the resting orders that a fall in price has reached. The note of the fall stays due until all of them are filled. */
@Singleton
final class Fills implements StreamWork, DueWork {
    private static final int PAGE = 100;

    private final Instruments instruments;
    private final WritePath writePath;
    private final Timekeeper time;

    Fills(Instruments instruments, WritePath writePath, Timekeeper time) {
        this.instruments = instruments;
        this.writePath = writePath;
        this.time = time;
    }

    @Override
    public boolean owns(Key key) {
        return key.partition().startsWith(PricePoint.PARTITION + '#')
                && key.sort().startsWith(PricePoint.NOTE_PREFIX);
    }

    /** It calls nobody, but a long book must hold up nothing else. */
    @Override
    public boolean callsOut() {
        return true;
    }

    @Override
    public Consumer<Key> streaming(Environment environment, Instant deadline) {
        return sweeping(environment, deadline);
    }

    /** An instrument's notes are taken in order, whichever of them brought the worker, so an order fills at the first price that reached it. */
    @Override
    public Consumer<Key> sweeping(Environment environment, Instant deadline) {
        return key -> {
            for (Item note :
                    environment.store().query(Query.ascending(key.partition(), PricePoint.NOTE_PREFIX, null, PAGE))) {
                if (!fillAll(environment, PricePoint.CODEC.decode(note), deadline)) {
                    return;
                }
                environment.store().commit(List.of(new Write.Delete(note.key(), Condition.ALWAYS)));
            }
        };
    }

    /** Returns whether it got through them by the deadline. */
    private boolean fillAll(Environment environment, PricePoint fall, Instant deadline) {
        Instrument instrument = instruments.byCode(environment, fall.instrument());
        String after = null;
        while (true) {
            List<Item> page = OrderBook.top(environment.store(), fall.instrument(), after, PAGE);
            for (Item item : page) {
                OrderBook.Line line = OrderBook.line(item);
                if (line.limitMc() < fall.priceMc()) {
                    return true;
                }
                if (!time.now().isBefore(deadline)) {
                    return false;
                }
                fill(environment, instrument, line, fall);
                after = item.key().sort();
            }
            if (page.size() < PAGE) {
                return true;
            }
        }
    }

    private void fill(Environment environment, Instrument instrument, OrderBook.Line line, PricePoint fall) {
        CustomerId customer = new CustomerId(line.customer());
        Key key = Order.key(customer, line.order());
        writePath.run(environment, new Work(Target.existing(customer), null, List.of(key), draft -> {
            draft.read(key).ifPresent(item -> {
                Order order = Order.CODEC.decode(item);
                if (order.status() == Order.Status.OPEN && order.priceNumber() < fall.number()) {
                    Orders.fill(draft, item, instrument, fall.priceMc());
                }
            });
            return Reply.EMPTY;
        }));
    }
}
