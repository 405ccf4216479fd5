/** The model gateway. Requests and replies stay JSON trees, since fields that it does not know must pass through. */
@NullMarked
package dev.drawdown.inference;

import org.jspecify.annotations.NullMarked;
