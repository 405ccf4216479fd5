/** The record of who changed what in the dashboard. */
@NullMarked
package dev.drawdown.dashboard.journal;

import org.jspecify.annotations.NullMarked;
