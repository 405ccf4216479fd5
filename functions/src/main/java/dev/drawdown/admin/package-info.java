/** What a tenant administers through the API: keys, settings and the test clock. */
@NullMarked
package dev.drawdown.admin;

import org.jspecify.annotations.NullMarked;
