/** Requests to URLs that tenants give, which must never reach the network that the service itself is in. */
@NullMarked
package dev.drawdown.outbound;

import org.jspecify.annotations.NullMarked;
