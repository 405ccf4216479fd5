/** Subscriptions that customers buy for themselves, and the events by which Stripe keeps everything in step. */
@NullMarked
package dev.drawdown.checkout;

import org.jspecify.annotations.NullMarked;
