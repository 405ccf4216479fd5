/** Sends requests and times them. */
@NullMarked
package dev.drawdown.bench.load;

import org.jspecify.annotations.NullMarked;
