package dev.drawdown.lots;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.Instant;
import java.util.List;

/**
 * What is kept for a request that is under way. Pinned tokens outlive their lot's expiry.
 *
 * @param deposit the number of the hold that pays for what the pins do not cover, or 0
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"id", "instrument", "pins", "deposit", "until"})
public record Earmark(String id, String instrument, List<Pin> pins, long deposit, Instant until) {
    /** Tokens in one lot. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"lot", "tokens"})
    public record Pin(long lot, long tokens) {}
}
