/** Totals and daily sums, rolled up from the ledgers after the fact. */
@NullMarked
package dev.drawdown.stats;

import org.jspecify.annotations.NullMarked;
