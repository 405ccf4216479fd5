/** Takes events from the outbox to the tenant's endpoint: at least once, and in order for each customer. */
@NullMarked
package dev.drawdown.webhooks;

import org.jspecify.annotations.NullMarked;
