/** The Lambda handlers: one for each group of endpoints, and the sweeper. */
@NullMarked
package dev.drawdown.lambda;

import org.jspecify.annotations.NullMarked;
