/** The rules of money, as pure functions: no I/O, no clock, no JSON and no AWS types. */
@NullMarked
package dev.drawdown.ledger;

import org.jspecify.annotations.NullMarked;
