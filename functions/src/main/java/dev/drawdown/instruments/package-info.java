/** What a tenant sells tokens of, and the rules by which a customer's wallet buys them. */
@NullMarked
package dev.drawdown.instruments;

import org.jspecify.annotations.NullMarked;
