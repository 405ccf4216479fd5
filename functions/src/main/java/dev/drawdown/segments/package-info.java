/** Groups of customers, defined by conditions, and the events that customers and visitors send. */
@NullMarked
package dev.drawdown.segments;

import org.jspecify.annotations.NullMarked;
