package dev.drawdown.subscriptions;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.drawdown.ledger.Cut;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Where one of the variant's credit grants stands.
 *
 * @param block the number of its present block, or 0 while it has none
 * @param rolledBlock the same for its rollover
 * @param end of those blocks; or, while there are none, of the last ones, which is what intervals count from
 * @param carryMc what rolls over into the next blocks, whenever they land
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"block", "rolledBlock", "end", "carryMc"})
record Allowance(long block, long rolledBlock, @Nullable Instant end, long carryMc) {
    static Allowance awaiting(Instant since, long carryMc) {
        return new Allowance(0, 0, since, carryMc);
    }

    /** One whose credits were had before. */
    static Allowance forgone(@Nullable Instant end) {
        return new Allowance(-1, 0, end, 0);
    }

    boolean hasLanded() {
        return block != 0;
    }

    List<Cut> cuts() {
        return LongStream.of(rolledBlock, block)
                .filter(number -> number > 0)
                .mapToObj(number -> new Cut(number, end))
                .toList();
    }
}
