package dev.drawdown.instruments;

import dev.drawdown.accounts.Draft;
import dev.drawdown.http.Formats;
import dev.drawdown.lots.Inventory;
import dev.drawdown.lots.Movement;
import dev.drawdown.store.Codec;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Query;
import dev.drawdown.store.Write;
import dev.drawdown.tenants.Environment;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** An instrument's recent trades, across customers, for its volume. */
public final class Tape {
    private static final Duration SPAN = Duration.ofHours(24);
    private static final Codec<Line> CODEC = new Codec<>(Line.class, 1);
    private static final int PAGE = 1_000;

    record Line(long units) {}

    private Tape() {}

    /** Every trade is made through here. */
    public static Movement trade(Draft draft, Inventory.Trade trade) {
        Movement made = new Inventory(draft).buy(trade);
        Key key = new Key(
                partition(made.instrument()),
                Key.ordinal(made.at().toEpochMilli()) + '#' + draft.state().id() + '#' + made.number());
        Instant forgetAt = made.at().plus(SPAN).plusSeconds(1).truncatedTo(ChronoUnit.SECONDS);
        draft.write(new Write.Put(
                new Item(key, 1, CODEC.encode(new Line(trade.units())), null, forgetAt), Condition.ALWAYS));
        return made;
    }

    /** In the last 24 hours. */
    public static long volume(Environment environment, Instrument instrument) {
        String after = Key.ordinal(environment.now().minus(SPAN).toEpochMilli());
        long units = 0;
        while (true) {
            List<Item> lines =
                    environment.store().query(Query.ascending(partition(instrument.code()), "", after, PAGE));
            units = Math.min(
                    Formats.MAX_WHOLE,
                    units
                            + lines.stream()
                                    .mapToLong(line -> CODEC.decode(line).units)
                                    .sum());
            if (lines.size() < PAGE) {
                return units;
            }
            after = lines.get(PAGE - 1).key().sort();
        }
    }

    private static String partition(String instrument) {
        return "tape#" + instrument;
    }
}
