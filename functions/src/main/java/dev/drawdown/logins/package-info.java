/** What lets a customer sign in, and what the tenant says of them: address, password, identities, sessions, roles and teams. */
@NullMarked
package dev.drawdown.logins;

import org.jspecify.annotations.NullMarked;
