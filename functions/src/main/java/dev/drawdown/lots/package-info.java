/** Tokens of instruments, in lots that were bought from the wallet. They ride on the account, so they change in its commits. */
@NullMarked
package dev.drawdown.lots;

import org.jspecify.annotations.NullMarked;
