package dev.drawdown.logins;

import dev.drawdown.store.Key;

/** An account at an OAuth provider. It is known by its subject; its address may change. */
public record Identity(String provider, String subject) {
    Key key() {
        return Key.of("identity#" + provider + '#' + subject);
    }
}
