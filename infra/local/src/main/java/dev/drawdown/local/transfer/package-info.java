/** A whole store as one file, and back. Nothing here knows what an item means. */
@NullMarked
package dev.drawdown.local.transfer;

import org.jspecify.annotations.NullMarked;
