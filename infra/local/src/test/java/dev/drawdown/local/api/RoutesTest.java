package dev.drawdown.local.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.drawdown.api.Idempotency;
import dev.drawdown.lambda.AdminHandler;
import dev.drawdown.lambda.ApiHandler;
import dev.drawdown.lambda.AuthHandler;
import dev.drawdown.lambda.CreditsHandler;
import dev.drawdown.lambda.CustomersHandler;
import dev.drawdown.lambda.HostedHandler;
import dev.drawdown.lambda.MeteringHandler;
import dev.drawdown.lambda.PaymentsHandler;
import dev.drawdown.lambda.PlansHandler;
import dev.drawdown.lambda.PublicHandler;
import dev.drawdown.local.testing.StoreKind;
import io.micronaut.context.ApplicationContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What holds for every route, taken from openapi.yaml so that a new route cannot be left out. */
class RoutesTest extends ApiFixture {
    /** A key, and the status that it earns in place of an answer from an operation that has a scope. */
    private record Caller(String name, ApiClient client, Function<OpenApi.Operation, Optional<Integer>> refusal) {}

    @Test
    void theHandlersAndTheDocumentAgreeOnRoutesScopesAndIdempotency() {
        ApplicationContext context = instance.runtime().context();
        Stream<ApiHandler> handlers = Stream.of(
                new CustomersHandler(context),
                new CreditsHandler(context),
                new MeteringHandler(context),
                new PlansHandler(context),
                new AuthHandler(context),
                new PaymentsHandler(context),
                new AdminHandler(context),
                new HostedHandler(context),
                new PublicHandler(context));

        assertThat(handlers.flatMap(handler -> handler.routes().stream())
                        .map(route -> describe(
                                route.method(),
                                route.path(),
                                route.scope() == null ? null : route.scope().label(),
                                route.idempotency())))
                .containsExactlyInAnyOrderElementsOf(OpenApi.operations().stream()
                        .map(operation -> describe(
                                operation.method(), operation.path(), operation.scope(), operation.idempotency()))
                        .toList());
    }

    @Test
    void everyRouteAdmitsExactlyTheCallersThatHoldItsScope() {
        TestCustomer customer = customerWith(10);
        Specimens liveSpecimens = new Specimens(customer, instance.mailbox());
        Specimens testSpecimens = new Specimens(fundedInTest(), instance.mailbox());
        List<Caller> live = callers(api, tenant.live().publishableKey());
        List<Caller> test = callers(sandbox, tenant.test().publishableKey());

        List<String> wrong = new ArrayList<>();
        for (OpenApi.Operation operation : OpenApi.operations()) {
            // moto is slow, and a customer's other two paths ask nothing new of a store.
            if (kind == StoreKind.DYNAMODB && operation.path().matches("/v1/(users|customer-by-external-id)/.*")) {
                continue;
            }
            // Only the sandbox has cards without Stripe.
            boolean inTest = operation.path().matches("/v1/test/.*|.*/payment-methods.*");
            Specimens specimens = inTest ? testSpecimens : liveSpecimens;
            // A body that no route accepts shows that the caller got past the door, and changes nothing.
            boolean hasBody = Set.of("POST", "PUT", "PATCH").contains(operation.method());
            // One customer's limit would not last for all the routes.
            time.advance(Duration.ofMinutes(1));
            for (Caller caller : inTest ? test : live) {
                int expected = Optional.of(operation)
                        .filter(keyed -> keyed.scope() != null)
                        .flatMap(caller.refusal())
                        .orElse(operation.path().contains("{ticket_id}") ? 404 : hasBody ? 422 : answerTo(operation));
                int status = specimens
                        .signedIn(caller.client(), operation)
                        .underNewKey()
                        .send(
                                operation.method(),
                                specimens.fill(operation.path()),
                                hasBody ? "{'no_such_field': 1}" : "")
                        .status();
                if (status != expected) {
                    wrong.add("%s with %s: %d, not %d".formatted(operation, caller.name(), status, expected));
                }
                if (operation.method().equals("DELETE") && status < 300) {
                    specimens.restore(operation.path());
                }
            }
        }
        assertThat(wrong).isEmpty();
        assertThat(customer.ledger()).containsExactly("grant 10");
    }

    @Test
    void everyRouteThatMovesOrHoldsCreditsRequiresAnIdempotencyKey() {
        List<OpenApi.Operation> moves = OpenApi.operations().stream()
                .filter(
                        operation -> operation
                                .toString()
                                .matches(
                                        "POST /v1.*/(usage|batch|reserve|grant|charge|adjust|refund|purchases?|subscriptions|renew)"))
                .toList();

        assertThat(moves).hasSize(24).allSatisfy(operation -> {
            Reply reply = api.send("POST", withAnyIds(operation.path()), "{}").expectProblem(422, "validation-error");
            assertThat(reply.each("/validation_errors", "field")).contains("Idempotency-Key");
        });
    }

    @Test
    void everyPathAnswersAnotherMethodWith405() {
        assertThat(OpenApi.operations().stream().map(OpenApi.Operation::path).distinct())
                .allSatisfy(path -> api.send(
                                path.matches(".*/(order|auto-top-up)") ? "PATCH" : "PUT", withAnyIds(path), "{}")
                        .expectProblem(405, "method-not-allowed"));
    }

    @Test
    void everyRouteKnowsTheBodyFieldsThatTheDocumentListsAndRequiresThoseThatItRequires() {
        TestCustomer customer = fundedInTest();
        String id = customer.credits().text("/customer_id");
        Specimens specimens = new Specimens(customer, instance.mailbox());

        assertThat(OpenApi.operations())
                .filteredOn(operation -> !operation.body().isMissingNode())
                .isNotEmpty()
                .allSatisfy(operation -> {
                    ObjectNode body = JsonNodeFactory.instance.objectNode().put("no_such_field", 1);
                    operation
                            .body()
                            .path("properties")
                            .fieldNames()
                            .forEachRemaining(field -> body.put(field, field.equals("customer_id") ? id : null));

                    Reply reply = specimens
                            .signedIn(sandbox, operation)
                            .underNewKey()
                            .send(operation.method(), specimens.fill(operation.path()), body.toString())
                            .expect(422);

                    assertThat(fieldsWith("unknown_field", reply))
                            .as("unknown to %s", operation)
                            .containsExactly("no_such_field");
                    assertThat(fieldsWith("required", reply))
                            .as("required by %s", operation)
                            .containsAll(operation
                                    .body()
                                    .path("required")
                                    .valueStream()
                                    .map(JsonNode::asText)
                                    .toList());
                });
    }

    private TestCustomer fundedInTest() {
        if (sandbox.get("/v1/billable-metrics/" + UNIT).status() == 404) {
            define(sandbox, UNIT, "'cost_type': 'flat', 'base_cost': 1");
        }
        TestCustomer customer = stranger().via(sandbox);
        customer.grant(10);
        return customer;
    }

    /** The first status that it names. A provider's callback has no flow to go with. */
    private static int answerTo(OpenApi.Operation operation) {
        return operation.path().endsWith("/callback")
                ? 401
                : Integer.parseInt(
                        operation.definition().get("responses").fieldNames().next());
    }

    private static List<String> fieldsWith(String code, Reply problem) {
        return problem.json()
                .get("validation_errors")
                .valueStream()
                .filter(error -> error.get("code").asText().equals(code))
                .map(error -> error.get("field").asText())
                .toList();
    }

    private List<Caller> callers(ApiClient owner, String publishableKey) {
        Reply revoked = owner.post("/v1/admin/api-keys", "{}").expect(201);
        owner.post("/v1/admin/api-keys/" + revoked.id() + "/revoke", "").expect(200);
        ApiClient expired =
                keyed(owner, "{'expires_at': '%s'}".formatted(time.now().plusSeconds(60)));
        time.advance(Duration.ofSeconds(60));

        List<Caller> callers = new ArrayList<>(List.of(
                new Caller("no key", anonymous, operation -> Optional.of(401)),
                new Caller(
                        "a made-up key",
                        owner.withKey(revoked.text("/key").substring(0, 8) + "A".repeat(43)),
                        operation -> Optional.of(401)),
                new Caller("a revoked key", owner.withKey(revoked.text("/key")), operation -> Optional.of(401)),
                new Caller("an expired key", expired, operation -> Optional.of(401)),
                new Caller(
                        "a publishable key",
                        owner.withKey(publishableKey),
                        operation -> operation.isForBrowsers() ? Optional.empty() : Optional.of(403)),
                new Caller("a key without scopes", owner, operation -> Optional.empty())));
        Stream<String> scopes = Stream.of(
                        "customers", "credits", "metering", "subscriptions", "payments", "access", "instruments")
                .flatMap(area -> Stream.of(area + ":read", area + ":write"));
        Stream.concat(scopes, Stream.of("admin"))
                .forEach(held -> callers.add(new Caller(
                        held,
                        keyed(owner, "{'scopes': ['%s']}".formatted(held)),
                        operation -> held.equals(operation.scope())
                                        || held.equals(operation.scope().replace(":read", ":write"))
                                ? Optional.empty()
                                : Optional.of(403))));
        return callers;
    }

    private static String withAnyIds(String template) {
        return template.replaceAll("\\{\\w+}", "any");
    }

    private static String describe(String method, String path, @Nullable String scope, Idempotency idempotency) {
        return method + " " + path + " " + scope + " " + idempotency;
    }
}
