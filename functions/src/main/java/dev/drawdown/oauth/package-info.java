/** Signing in with Google and X, and linking such an identity to an account. */
@NullMarked
package dev.drawdown.oauth;

import org.jspecify.annotations.NullMarked;
