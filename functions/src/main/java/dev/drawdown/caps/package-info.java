/** Limits on what a customer may spend in an hour, a day, a week or a month. */
@NullMarked
package dev.drawdown.caps;

import org.jspecify.annotations.NullMarked;
