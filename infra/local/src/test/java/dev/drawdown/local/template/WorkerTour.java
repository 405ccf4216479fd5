package dev.drawdown.local.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.DynamodbEvent;
import dev.drawdown.local.api.Reply;
import dev.drawdown.local.gateway.LocalFunction;
import dev.drawdown.local.stream.Shards;
import dev.drawdown.local.webhooks.Receiver;
import dev.drawdown.store.Key;
import dev.drawdown.tenants.EnvironmentId;
import java.util.List;
import java.util.function.Consumer;

final class WorkerTour implements Tour {
    private static final String CONFIG = "/v1/tenants/me/config";

    @Override
    public void take(Deployment.Caller function) {
        deliver(function, records -> work(function, records));
    }

    /** Makes a new customer's first events, and checks that they arrive once the courier has been given their stream record. */
    static void deliver(Deployment.Caller function, Consumer<DynamodbEvent> courier) {
        Deployment.Caller admin = function.other("admin");
        try (Receiver receiver = new Receiver()) {
            admin.send("PATCH " + CONFIG, receiver.settings(), 200);
            function.other("credits").create("POST /v1/customers/hooked/credits/grant", "{'credits': 1}");
            String customer = read(function.other("customers"), "GET /v1/customers/hooked", "/id");
            EnvironmentId environment =
                    new EnvironmentId(read(admin, "GET " + CONFIG, "/tenant_id"), EnvironmentId.Mode.TEST);

            courier.accept(Shards.event(
                    List.of(Shards.record(environment.space(), new Key("c#" + customer, "o#" + Key.ordinal(1)), 1))));

            assertThat(receiver.types()).startsWith("customer.created", "credits.granted");
            admin.send("PATCH " + CONFIG, "{'webhook_url': null}", 200);
        }
    }

    static void work(Deployment.Caller worker, DynamodbEvent records) {
        assertThat(LocalFunction.streamed(worker.definition(), worker.instance())
                        .invoke(records, line -> {})
                        .getBatchItemFailures())
                .isEmpty();
    }

    static String read(Deployment.Caller function, String request, String pointer) {
        return new Reply(200, null, function.send(request, "", 200)).text(pointer);
    }
}
