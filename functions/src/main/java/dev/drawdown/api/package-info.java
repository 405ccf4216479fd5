/** What every route shares: the route table, keys and scopes, idempotency, paging and errors. */
@NullMarked
package dev.drawdown.api;

import org.jspecify.annotations.NullMarked;
