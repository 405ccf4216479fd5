/** The door to {@code /api/v1}, and the tokens and cookies by which a signed-in customer is known there. */
@NullMarked
package dev.drawdown.sessions;

import org.jspecify.annotations.NullMarked;
