package dev.drawdown.local.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayProxyRequestEvent;
import com.amazonaws.services.lambda.runtime.events.ScheduledEvent;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drawdown.api.Route;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.lambda.ApiHandler;
import dev.drawdown.lambda.Platform;
import dev.drawdown.lambda.Priming;
import dev.drawdown.local.gateway.LocalFunction;
import dev.drawdown.local.testing.StoreKind;
import dev.drawdown.local.testing.TestStore;
import dev.drawdown.store.Database;
import dev.drawdown.tenants.Operator;
import dev.drawdown.tenants.Tenants;
import io.micronaut.context.ApplicationContext;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Each function runs as an instance of its own, is primed, and is taken through every route that it has. */
class PermissionsTest {
    private static final Template TEMPLATE = Template.load();
    private static final String USAGE = "'external_customer_id': 'ada', 'billable_metric_key': 'calls'";

    private final Map<String, IamActions> actions = new HashMap<>();
    private final Map<String, ApplicationContext> instances = new HashMap<>();
    private final Map<String, Set<Route>> unvisited = new HashMap<>();
    private String key;

    @AfterEach
    void stopInstances() {
        instances.values().forEach(ApplicationContext::close);
    }

    @Test
    void eachFunctionIsGrantedExactlyTheCallsThatItMakes() throws IOException {
        try (TestStore store = StoreKind.DYNAMODB.create()) {
            try (ApplicationContext operator = start(store.open())) {
                key = operator.getBean(Tenants.class)
                        .create("Shop", 1000L, null)
                        .test()
                        .secretKey();
            }
            for (Template.Function function : TEMPLATE.functions()) {
                IamActions recorder = new IamActions();
                actions.put(function.shortName(), recorder);
                instances.put(function.shortName(), start(store.open(recorder)));
                // The public function is deployed without a store, so its priming has none to call.
                if (!function.shortName().equals("public")) {
                    Priming.prime(instances.get(function.shortName()));
                }
            }

            visitCustomers();
            visitCredits();
            visitMetering();
            visitAdmin();
            for (String path : List.of("/health", "/openapi.yaml", "/errors/conflict")) {
                send("public", "GET " + path, "", 200);
            }
            var sweeper = LocalFunction.scheduled(TEMPLATE.function("sweeper").orElseThrow(), instances.get("sweeper"));
            assertThat(sweeper.invoke(new ScheduledEvent(), line -> {}).accounts())
                    .isOne();
        }

        assertThat(unvisited).allSatisfy((function, routes) -> assertThat(routes)
                .as("Routes of %s that this test must call", function)
                .isEmpty());
        assertThat(TEMPLATE.functions())
                .allSatisfy(function -> assertThat(IamActions.granted(TEMPLATE.properties(function.logicalId())))
                        .as(function.logicalId())
                        .containsExactlyInAnyOrderElementsOf(
                                actions.get(function.shortName()).needed()));
    }

    private void visitCustomers() {
        send("customers", "POST /v1/customers", "{'external_id': 'ada'}", 201);
        send("customers", "POST /v1/customers", "{'external_id': 'ada'}", 409);
        send("customers", "POST /v1/users", "{'external_user_id': 'grace'}", 201);
        send("customers", "GET /v1/customers", "", 200);
        for (String customer : everyPath("grace")) {
            send("customers", "GET " + customer, "", 200);
            send("customers", "PATCH " + customer, "{'language': 'fr'}", 200);
            send("customers", "DELETE " + customer, "", 200);
        }
    }

    private void visitCredits() throws IOException {
        send(
                "credits",
                "POST /v1/topup/grant",
                "{'external_customer_id': 'ada', 'credits': 900, 'external_payment_id': 'p'}",
                201);
        send("credits", "POST /v1/customers/external:penniless/credits/charge", "{'credits': 1}", 402);
        for (String customer : everyPath("ada")) {
            send(
                    "credits",
                    "POST " + customer + "/credits/grant",
                    "{'credits': 100, 'expires_after_seconds': 3600}",
                    201);
            send("credits", "POST " + customer + "/credits/adjust", "{'delta': -1}", 201);
            String entry = id(send("credits", "POST " + customer + "/credits/charge", "{'credits': 1}", 201));
            send("credits", "POST " + customer + "/credits/refund", "{'entry_id': '" + entry + "'}", 201);
            for (String list : List.of("/credits", "/credits/history", "/topups")) {
                send("credits", "GET " + customer + list, "", 200);
            }
        }
    }

    private void visitMetering() throws IOException {
        send("metering", "POST /v1/billable-metrics", "{'key': 'calls'}", 201);
        send("metering", "PATCH /v1/billable-metrics/calls", "{'name': 'Calls'}", 200);
        send(
                "metering",
                "POST /v1/metering-rules",
                "{'billable_metric_key': 'calls', 'cost_type': 'flat', 'base_cost': 1}",
                201);
        send("metering", "POST /v1/usage", "{" + USAGE + "}", 201);
        send("metering", "POST /v1/usage", "{" + USAGE.replace("ada", "stranger") + "}", 402);
        send("metering", "POST /v1/usage/batch", "{'events': [{" + USAGE + "}]}", 200);
        String committed =
                "/v1/reserve/" + id(send("metering", "POST /v1/reserve", "{" + USAGE + ", 'estimated_units': 1}", 201));
        String released =
                "/v1/reserve/" + id(send("metering", "POST /v1/reserve", "{" + USAGE + ", 'estimated_units': 1}", 201));
        send("metering", "POST " + committed + "/extend", "{'ttl_seconds': 600}", 200);
        send("metering", "POST " + committed + "/commit", "{'actual_units': 1}", 200);
        send("metering", "POST " + released + "/release", "", 200);
        for (String path :
                List.of("/v1/billable-metrics", "/v1/billable-metrics/calls", "/v1/metering-rules", committed)) {
            send("metering", "GET " + path, "", 200);
        }
        for (String customer : everyPath("ada")) {
            for (String list : List.of("/reservations", "/entitlements", "/entitlements/calls")) {
                send("metering", "GET " + customer + list, "", 200);
            }
        }
    }

    private void visitAdmin() throws IOException {
        send(
                "admin",
                "POST /v1/admin/api-keys/" + id(send("admin", "POST /v1/admin/api-keys", "", 201)) + "/revoke",
                "",
                200);
        send("admin", "PATCH /v1/tenants/me/config", "{'signup_credits': 5}", 200);
        send("admin", "POST /v1/test/clock", "{'advance_seconds': 7200}", 200);
        for (String path : List.of("/v1/admin/api-keys", "/v1/tenants/me/config", "/v1/test/clock")) {
            send("admin", "GET " + path, "", 200);
        }
    }

    /** @param body JSON with single quotes */
    private String send(String name, String request, String body, int status) {
        var function = LocalFunction.api(TEMPLATE.function(name).orElseThrow(), instances.get(name));
        String[] methodAndPath = request.split(" ", 2);
        var reply = function.invoke(
                new APIGatewayProxyRequestEvent()
                        .withHttpMethod(methodAndPath[0])
                        .withPath(methodAndPath[1])
                        .withHeaders(Map.of(
                                "X-API-Key",
                                key,
                                "Idempotency-Key",
                                UUID.randomUUID().toString()))
                        .withBody(body.replace('\'', '"')),
                line -> {});
        assertThat(reply.getStatusCode()).as("%s: %s", request, reply.getBody()).isEqualTo(status);
        unvisited
                .computeIfAbsent(name, unused -> new HashSet<>(((ApiHandler) function.handler()).routes()))
                .removeIf(route ->
                        request.matches(route.method() + " " + route.path().replaceAll("\\{\\w+}", "[^/]+")));
        return reply.getBody();
    }

    private static List<String> everyPath(String externalId) {
        return List.of(
                "/v1/customers/" + externalId, "/v1/users/" + externalId, "/v1/customer-by-external-id/" + externalId);
    }

    private static String id(String json) throws IOException {
        return new ObjectMapper().readTree(json).required("id").asText();
    }

    private static ApplicationContext start(Database database) {
        return new Platform(database, Timekeeper.SYSTEM, new SecureRandom(), Operator.DEFAULTS).start();
    }
}
