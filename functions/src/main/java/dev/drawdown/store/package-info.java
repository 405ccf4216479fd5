/** One narrow interface to storage, shaped like DynamoDB. */
@NullMarked
package dev.drawdown.store;

import org.jspecify.annotations.NullMarked;
