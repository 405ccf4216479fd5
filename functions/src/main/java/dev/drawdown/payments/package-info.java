/** Saved cards, purchases of credits and auto top-up: one charge, one grant. */
@NullMarked
package dev.drawdown.payments;

import org.jspecify.annotations.NullMarked;
