/** The other programs that a benchmark starts, all on loopback. */
@NullMarked
package dev.drawdown.bench.process;

import org.jspecify.annotations.NullMarked;
