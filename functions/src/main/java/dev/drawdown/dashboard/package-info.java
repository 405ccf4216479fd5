/**
 * The tenant's dashboard. {@code screens} says what each page shows or changes, in terms of {@code view} and {@code forms}, and reaches
 * the product through {@code client}. This package lets the admin in, and serves those pages.
 */
@NullMarked
package dev.drawdown.dashboard;

import org.jspecify.annotations.NullMarked;
