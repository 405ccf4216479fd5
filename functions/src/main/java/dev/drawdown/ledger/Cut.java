package dev.drawdown.ledger;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A block that was ended before its time. The account remembers it, so that what comes back to it, from a hold or a refund, expires.
 *
 * @param until the block's own expiry, after which there is no need to remember; null for never
 */
public record Cut(long block, @Nullable Instant until) {}
