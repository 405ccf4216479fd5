/** The keys that customers have of their own: consumption keys for the model gateway, and signing keys for trading. */
@NullMarked
package dev.drawdown.keyring;

import org.jspecify.annotations.NullMarked;
