/** Real time, behind an interface so that tests and the simulation can own it. */
@NullMarked
package dev.drawdown.clock;

import org.jspecify.annotations.NullMarked;
