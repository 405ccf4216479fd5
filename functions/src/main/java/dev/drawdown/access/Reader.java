package dev.drawdown.access;

import java.util.Set;

/**
 * All that the rules may know of who is asking.
 *
 * @param hasUser whether they name a user, believably or not
 * @param registered whether that can be believed
 * @param plans those that they subscribe to, in good standing
 */
record Reader(boolean hasUser, boolean registered, boolean suspended, Set<String> plans, Set<String> segments) {
    static Reader unverified(boolean hasUser) {
        return new Reader(hasUser, false, false, Set.of(), Set.of());
    }
}
