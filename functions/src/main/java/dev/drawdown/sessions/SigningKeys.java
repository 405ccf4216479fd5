package dev.drawdown.sessions;

import dev.drawdown.clock.Timekeeper;
import dev.drawdown.tenants.Environment;
import dev.drawdown.tenants.SigningKey;
import dev.drawdown.tenants.Vault;
import jakarta.inject.Singleton;
import java.util.List;

/** An environment's keys for access tokens. */
@Singleton
public final class SigningKeys {
    private final Vault vault;
    private final Timekeeper time;

    public SigningKeys(Vault vault, Timekeeper time) {
        this.vault = vault;
        this.time = time;
    }

    /** Newest first. The first signs. */
    List<SigningKey> working(Environment environment) {
        return environment.record().signingKeys().stream()
                .filter(key -> key.worksAt(time.now()))
                .toList();
    }

    static String kid(Environment environment, long generation) {
        return environment.id().publicId() + '_' + generation;
    }

    byte[] secret(Environment environment, long generation) {
        return vault.key(environment.id(), "jwt " + generation);
    }

    /** Ask only of a key that has just verified a token. If it is newer than this instance knows, another has rotated. */
    boolean works(Environment environment, long generation) {
        Environment known =
                generation > environment.record().signingKeys().get(0).generation()
                        ? environment.reread()
                        : environment;
        return working(known).stream().anyMatch(key -> key.generation() == generation);
    }
}
