package dev.drawdown.local.api;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** One of everything that a path can name, in the customer's environment. The customer needs a credit to hold. */
final class Specimens {
    private static final String PACKAGE = "/v1/packages/{key}";
    private static final String ENTITLEMENT = "/v1/plans/{id}/variants/{variant_id}/entitlements/{key}";
    private static final String MEMBER = "/api/v1/orgs/{id}/members/{member_id}";
    private static final String CARD = "/payment-methods/{id}";

    private final ApiClient api;
    private final Mailbox mailbox;
    private final Browser owner;
    private final Browser member;
    private final String team;
    private final Map<String, String> cards = new HashMap<>();
    /** Parts of path templates, and what replaces them, in order. */
    private final Map<String, String> parts = new LinkedHashMap<>();

    Specimens(TestCustomer customer, Mailbox mailbox) {
        this.mailbox = mailbox;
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

        owner = new Browser(api).signIn(mailbox, name + "@owner.example");
        member = new Browser(api).signIn(mailbox, name + "@member.example");
        team = owner.post("/api/v1/orgs", "{'name': 'Team'}").expect(201).id();
        api.patch("/v1/tenants/me/config", "{'google_client_id': 'id', 'google_client_secret': 'secret'}")
                .expect(200);

        parts.put("orgs/{id}", "orgs/" + team);
        parts.put("{member_id}", member.customerId());
        parts.put(
                "{publishable_key}",
                create("/v1/admin/api-keys", "{'type': 'publishable'}").text("/key"));
        parts.put("{version}/{file}", "any/base.css");
        parts.put("{environment_id}/{ticket_id}", "no/ticket");
        parts.put("{provider}", "google");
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
        restore(MEMBER);
    }

    /** The client, with the token of the team's owner if the operation is for browsers. */
    ApiClient signedIn(ApiClient client, OpenApi.Operation operation) {
        return operation.isForBrowsers() || operation.path().startsWith("/hosted/")
                ? client.withToken(owner.cookies().get(Browser.ACCESS))
                : client;
    }

    String fill(String template) {
        String path = template;
        if (template.endsWith(CARD)) {
            path = template.replace("{id}", cards.computeIfAbsent(template, this::addCard));
        }
        for (Map.Entry<String, String> part : parts.entrySet()) {
            path = path.replace(part.getKey(), part.getValue());
        }
        return path;
    }

    /** Puts back what a DELETE of this path removes. */
    void restore(String template) {
        if (template.endsWith(CARD)) {
            cards.remove(template);
        } else if (template.equals(PACKAGE)) {
            create("/v1/packages", fill("{'key': '{ref}', 'credits': 1}"));
        } else if (template.equals(MEMBER)) {
            owner.bringIn(mailbox, team, member, fill("{ref}@member.example"));
        } else if (template.equals(ENTITLEMENT)) {
            create(
                    fill(template.replace("/{key}", "")),
                    fill("{'billable_metric_key': '{ref}', 'value': {'enabled': true}}"));
        }
    }

    private String addCard(String template) {
        ApiClient client = template.startsWith("/api/") ? owner.withCookies() : api;
        return client.post(fill(template.replace("{id}", "sandbox")), "{'outcome': 'succeeds'}")
                .expect(201)
                .id();
    }

    private Reply create(String path, String body) {
        return api.post(path, body).expect(201);
    }
}
