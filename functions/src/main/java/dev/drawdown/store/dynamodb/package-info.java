/** The store on one DynamoDB table. */
@NullMarked
package dev.drawdown.store.dynamodb;

import org.jspecify.annotations.NullMarked;
