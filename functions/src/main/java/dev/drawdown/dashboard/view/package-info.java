/** What the dashboard's templates, in {@code src/main/jte/dashboard}, show: a screen of panels inside a shell. All of it is plain text. */
@NullMarked
package dev.drawdown.dashboard.view;

import org.jspecify.annotations.NullMarked;
