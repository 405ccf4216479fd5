/** Sending e-mail. */
@NullMarked
package dev.drawdown.mail;

import org.jspecify.annotations.NullMarked;
