/** Requests, replies, problem documents, and the strict reading of input. Knows nothing of tenants or credits. */
@NullMarked
package dev.drawdown.http;

import org.jspecify.annotations.NullMarked;
