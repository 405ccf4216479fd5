/** The signed API, in which a customer's own programs read balances and prices, and buy units. */
@NullMarked
package dev.drawdown.trading;

import org.jspecify.annotations.NullMarked;
