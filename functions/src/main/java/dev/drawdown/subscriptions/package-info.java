/** A customer's subscriptions: their periods, renewals and credits. */
@NullMarked
package dev.drawdown.subscriptions;

import org.jspecify.annotations.NullMarked;
