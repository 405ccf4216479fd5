package dev.drawdown.accounts;

import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The customer that a request names.
 *
 * @param missing the answer if there is no such customer and no opener
 * @param opener creates the customer if there is none
 */
public record Target(
        CustomerId id, Supplier<Problem> missing, @Nullable Opener opener) {
    /** A customer whom another record names. */
    public static Target existing(CustomerId id) {
        return new Target(id, () -> Problem.of(ProblemType.NOT_FOUND, "Customer " + id + " has no account."), null);
    }

    /**
     * What else goes into the commit that creates an account.
     *
     * @param despiteAnyRefusal whether it creates one for any valid request. Otherwise the only refusal that does is a 402.
     */
    public record Opener(@Nullable String externalId, boolean despiteAnyRefusal, Consumer<Draft> open) {}
}
