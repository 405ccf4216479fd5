/** What runs in a JVM whose start is timed. It may use only what a Lambda function has. */
@NullMarked
package dev.drawdown.bench.cold;

import org.jspecify.annotations.NullMarked;
