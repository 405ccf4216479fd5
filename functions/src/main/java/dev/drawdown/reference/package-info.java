/** What anyone may read without a key: health, the API's description, and what each error means. */
@NullMarked
package dev.drawdown.reference;

import org.jspecify.annotations.NullMarked;
