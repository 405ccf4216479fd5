/** The store in one SQLite file, for running without AWS. */
@NullMarked
package dev.drawdown.local.sqlite;

import org.jspecify.annotations.NullMarked;
