package dev.drawdown.tenants;

import org.jspecify.annotations.Nullable;

/** A tenant's Stripe account. */
public record StripeSettings(
        @Nullable String sealedSecretKey,
        @Nullable String publishableKey,
        @Nullable String sealedWebhookSecret) {
    public static final StripeSettings NONE = new StripeSettings(null, null, null);

    /** The names of the settings, which are also what they are sealed for. */
    public static final String SECRET_KEY = "stripe_secret_key";

    public static final String WEBHOOK_SECRET = "stripe_webhook_secret";
}
