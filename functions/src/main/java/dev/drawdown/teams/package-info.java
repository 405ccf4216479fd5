/** Organisations whose members share one customer's credits and subscription. */
@NullMarked
package dev.drawdown.teams;

import org.jspecify.annotations.NullMarked;
