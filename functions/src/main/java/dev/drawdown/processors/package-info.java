/** Who collects money: Stripe, or the sandbox that stands in for it in a test environment. */
@NullMarked
package dev.drawdown.processors;

import org.jspecify.annotations.NullMarked;
