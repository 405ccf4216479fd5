/** How the dashboard reaches the product: through the routes of {@code /v1}, called in the same process, so one set of rules serves both. */
@NullMarked
package dev.drawdown.dashboard.client;

import org.jspecify.annotations.NullMarked;
