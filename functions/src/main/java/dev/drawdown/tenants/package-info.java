/** Tenants, their two environments, keys, settings and the rate limit. */
@NullMarked
package dev.drawdown.tenants;

import org.jspecify.annotations.NullMarked;
