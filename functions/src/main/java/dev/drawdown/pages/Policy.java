package dev.drawdown.pages;

/** What a page may load and where its forms may lead: a Content-Security-Policy. */
public enum Policy {
    /** Forms are sent by scripts, so one that the browser would send by itself goes nowhere. */
    STRICT("script-src 'self'; connect-src 'self'; form-action 'none'"),
    /** Besides, Stripe.js, its card field and the bank's check. */
    WITH_STRIPE("script-src 'self' https://js.stripe.com https://*.js.stripe.com; "
            + "connect-src 'self' https://api.stripe.com; "
            + "frame-src https://js.stripe.com https://*.js.stripe.com https://hooks.stripe.com; form-action 'none'"),
    /** Our script, and forms that come back to us. */
    SCRIPTED_FORMS("script-src 'self'; form-action 'self'"),
    /** No script, and forms that come back to us. */
    PLAIN_FORMS("form-action 'self'"),
    /** Browsers hold every redirect that follows a form to the policy, and the tenant's success page may redirect anywhere. */
    LEAVING_FORM("form-action http: https:");

    private final String own;

    Policy(String own) {
        this.own = own;
    }

    String header() {
        return "default-src 'none'; style-src 'self'; img-src 'self'; " + own
                + "; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";
    }
}
