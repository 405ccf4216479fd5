package dev.drawdown.accounts;

import dev.drawdown.tenants.EnvironmentId;

/** An account among all that an instance serves. */
record AccountAddress(EnvironmentId environment, CustomerId customer) {}
