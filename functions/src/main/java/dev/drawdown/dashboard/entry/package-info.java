/** How an admin signs in and out, and what keeps other sites from acting in their name. */
@NullMarked
package dev.drawdown.dashboard.entry;

import org.jspecify.annotations.NullMarked;
