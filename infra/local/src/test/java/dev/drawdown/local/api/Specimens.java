package dev.drawdown.local.api;

import java.util.LinkedHashMap;
import java.util.Map;

/** One of everything that a path can name, in the customer's environment. The customer needs a credit to hold. */
final class Specimens {
    private static final String PACKAGE = "/v1/packages/{key}";
    private static final String ENTITLEMENT = "/v1/plans/{id}/variants/{variant_id}/entitlements/{key}";

    private final ApiClient api;
    /** Parts of path templates, and what replaces them, in order. */
    private final Map<String, String> parts = new LinkedHashMap<>();

    Specimens(TestCustomer customer) {
        api = customer.api();
        String name = customer.externalId();
        String plan = create("/v1/plans", "{'name': 'Plan'}").id();
        String variant = create("/v1/plans/" + plan + "/variants", "{'name': 'Free', 'billing_cycle': 'year'}")
                .id();
        String subscription = create(
                        "/v1/subscriptions",
                        "{'external_customer_id': '%s', 'plan_variant_id': '%s'}".formatted(name, variant))
                .id();
        create("/v1/billable-metrics", "{'key': '%s', 'type': 'boolean'}".formatted(name));

        parts.put("{ref}", name);
        parts.put("{external_id}", name);
        parts.put("{slug}", "conflict");
        parts.put("tenants/{id}", "tenants/me");
        parts.put("packages/{key}", "packages/" + name);
        parts.put("plans/{id}", "plans/" + plan);
        parts.put("{variant_id}/entitlements/{key}", variant + "/entitlements/" + name);
        parts.put("{variant_id}", variant);
        parts.put("subscriptions/{id}", "subscriptions/" + subscription);
        parts.put("{key}", ApiFixture.UNIT);
        parts.put("{id}", customer.reserve(ApiFixture.UNIT, 1).expect(201).id());
        restore(PACKAGE);
        restore(ENTITLEMENT);
    }

    String fill(String template) {
        String path = template;
        for (Map.Entry<String, String> part : parts.entrySet()) {
            path = path.replace(part.getKey(), part.getValue());
        }
        return path;
    }

    /** Puts back what a DELETE of this path removes. */
    void restore(String template) {
        if (template.equals(PACKAGE)) {
            create("/v1/packages", fill("{'key': '{ref}', 'credits': 1}"));
        } else if (template.equals(ENTITLEMENT)) {
            create(
                    fill(template.replace("/{key}", "")),
                    fill("{'billable_metric_key': '{ref}', 'value': {'enabled': true}}"));
        }
    }

    private Reply create(String path, String body) {
        return api.post(path, body).expect(201);
    }
}
