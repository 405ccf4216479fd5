package dev.drawdown.instruments;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.drawdown.accounts.Draft;
import dev.drawdown.accounts.Rider;
import dev.drawdown.caps.Window;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;

/** What automatic purchases of one instrument have cost in the window that ends at {@code until}. It is kept only under a cap. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"instrument", "until", "spentMc"})
record Outlay(String instrument, Instant until, long spentMc) {
    private static final Rider<Outlay[]> RIDER = new Rider<>("outlay", Outlay[].class);

    static long spentMc(Draft draft, String instrument) {
        return current(draft)
                .filter(outlay -> outlay.instrument.equals(instrument))
                .mapToLong(Outlay::spentMc)
                .sum();
    }

    static void add(Draft draft, String instrument, Window window, long costMc) {
        Outlay more = new Outlay(instrument, window.end(draft.now()), spentMc(draft, instrument) + costMc);
        draft.set(
                RIDER,
                Stream.concat(current(draft).filter(outlay -> !outlay.instrument.equals(instrument)), Stream.of(more))
                        .toArray(Outlay[]::new));
    }

    private static Stream<Outlay> current(Draft draft) {
        return draft.get(RIDER).stream().flatMap(Arrays::stream).filter(outlay -> outlay.until.isAfter(draft.now()));
    }
}
