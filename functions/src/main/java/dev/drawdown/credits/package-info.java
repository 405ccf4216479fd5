/** Granting, charging, adjusting and refunding credits, and reading balances and history. */
@NullMarked
package dev.drawdown.credits;

import org.jspecify.annotations.NullMarked;
