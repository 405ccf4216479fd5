/** Signing up and in by password and by mailed link. */
@NullMarked
package dev.drawdown.auth;

import org.jspecify.annotations.NullMarked;
