/** Bundles of credits that are bought from the wallet, by request or by the debit that needs one. */
@NullMarked
package dev.drawdown.packages;

import org.jspecify.annotations.NullMarked;
