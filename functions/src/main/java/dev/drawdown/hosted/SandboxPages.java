package dev.drawdown.hosted;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the sandbox shows in place of Stripe's pages. A {@code refusal} says why the button that was just pressed did nothing. */
public final class SandboxPages {
    private SandboxPages() {}

    /** One variant to pay for. */
    public record Checkout(
            Frame frame,
            String planName,
            Offer offer,
            boolean trial,
            boolean paid,
            String successUrl,
            String cancelUrl,
            @Nullable String refusal) {}

    /** The live subscriptions. */
    public record Portal(
            Frame frame,
            List<Held> held,
            String returnUrl,
            @Nullable String refusal) {}
}
