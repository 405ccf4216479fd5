package dev.drawdown.credits;

import dev.drawdown.tenants.Environment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a package puts in a block. */
public record Offer(long creditsMc, int priority, @Nullable Long expiresAfterSeconds, List<String> metrics) {
    /** Finds packages for top-ups. */
    public interface Source {
        Optional<Offer> offer(Environment environment, String packageKey);
    }

    /** A wallet block. */
    static Offer of(long creditsMc) {
        return new Offer(creditsMc, 0, null, List.of());
    }
}
