/** Customers: how requests name them, their profiles, and finding them. */
@NullMarked
package dev.drawdown.customers;

import org.jspecify.annotations.NullMarked;
