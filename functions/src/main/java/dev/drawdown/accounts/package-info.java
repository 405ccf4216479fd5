/** Accounts and ledgers in the store, and the one write path that every change to credits takes. */
@NullMarked
package dev.drawdown.accounts;

import org.jspecify.annotations.NullMarked;
