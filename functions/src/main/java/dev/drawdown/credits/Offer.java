package dev.drawdown.credits;

import dev.drawdown.http.FieldError;
import dev.drawdown.http.Fields;
import dev.drawdown.http.Format;
import dev.drawdown.http.Formats;
import dev.drawdown.http.Problem;
import dev.drawdown.tenants.Environment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a package puts in a block. */
public record Offer(long creditsMc, int priority, @Nullable Long expiresAfterSeconds, List<String> metrics) {
    public static final Format<String> PACKAGE_KEY = Formats.identifier(128);

    /** Finds packages for top-ups. */
    public interface Source {
        Optional<Offer> offer(Environment environment, String packageKey);
    }

    public static void rejectUnknown(Fields body, String field, String packageKey) {
        body.reject(
                field,
                FieldError.Code.NOT_FOUND,
                Problem.quote(packageKey) + " is not a package: create it with POST /v1/packages");
    }

    /** A wallet block. */
    static Offer of(long creditsMc) {
        return new Offer(creditsMc, 0, null, List.of());
    }
}
