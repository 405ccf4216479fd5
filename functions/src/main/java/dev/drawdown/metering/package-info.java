/** Metrics and their prices, usage, entitlement checks and reservations. */
@NullMarked
package dev.drawdown.metering;

import org.jspecify.annotations.NullMarked;
