package dev.drawdown.tenants;

/**
 * What the operator of a deployment has set.
 *
 * @param problemBaseUrl goes before {@code /errors/<slug>} in a problem's type; empty for none
 * @param defaultRateLimit requests a minute, for tenants with no limit of their own
 */
public record Operator(String problemBaseUrl, long defaultRateLimit) {
    public static final Operator DEFAULTS = new Operator("", 100);

    public Operator {
        problemBaseUrl = problemBaseUrl.replaceAll("/+$", "");
        if (defaultRateLimit < 1) {
            throw new IllegalArgumentException("The rate limit must be at least 1");
        }
    }
}
