/** The table's stream, emulated for the commits of this process. */
@NullMarked
package dev.drawdown.local.stream;

import org.jspecify.annotations.NullMarked;
