/** The dashboard's pages: one class for each kind of thing that an admin manages. */
@NullMarked
package dev.drawdown.dashboard.screens;

import org.jspecify.annotations.NullMarked;
