/** Paywall rules, and the checks that pages make against them. */
@NullMarked
package dev.drawdown.access;

import org.jspecify.annotations.NullMarked;
