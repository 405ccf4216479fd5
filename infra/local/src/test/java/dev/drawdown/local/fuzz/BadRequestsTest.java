package dev.drawdown.local.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drawdown.accounts.Audit;
import dev.drawdown.local.api.Instance;
import dev.drawdown.local.api.ManualTime;
import dev.drawdown.local.api.OpenApi;
import dev.drawdown.local.api.OpenApi.Operation;
import dev.drawdown.local.instruments.ModelSupplier;
import dev.drawdown.local.stripe.StripeStandIn;
import dev.drawdown.local.testing.StoreKind;
import dev.drawdown.local.testing.TestStore;
import dev.drawdown.lots.LotAudit;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Sends generated requests to every operation of openapi.yaml, so a new route is tried as soon as it is described.
 * {@code -Ddrawdown.seed=N} picks other values, and {@code -Ddrawdown.oddValues=100} sends them all.
 */
class BadRequestsTest {
    private static final long SEED = Long.getLong("drawdown.seed", 1);

    @Test
    void noRequestGetsA500AndNoRefusalWrites() {
        Trial.Findings findings = new Trial.Findings();
        ManualTime time = new ManualTime();
        // Generated settings have Stripe keys.
        try (TestStore store = StoreKind.SQLITE.create();
                StripeStandIn stripe = new StripeStandIn(time);
                ModelSupplier supplier = new ModelSupplier();
                Instance instance = Instance.start(store, time, stripe.operator())) {
            World world = null;
            for (Operation operation : OpenApi.operations()) {
                Random random = new Random(SEED + operation.toString().hashCode());
                if (world == null) {
                    world = new World(instance, new Shapes(random), new Desk.Setting(time, supplier.url()));
                }
                world.nextCustomer();
                Trial trial = new Trial(operation, world, instance.database(), random, findings);
                trial.run();
                if (!operation.method().equals("GET") && !operation.isAlias()) {
                    trial.readEverything();
                    world = trial.spoilsTheWorld() ? null : world;
                }
            }
            assertThat(Audit.run(instance.database(), accounts -> {}, new LotAudit())
                            .findings())
                    .isEmpty();
        }
        System.out.printf(
                "Operations: %d. Requests: %d. Refused: %d. Operations that accepted none: %s%n",
                OpenApi.operations().size(), findings.requests, findings.refusals, findings.neverAccepted);

        assertThat(findings.faults).isEmpty();
        assertThat(findings.neverAccepted)
                .as("Operations whose requests were all turned away. Teach World what they need.")
                .hasSizeLessThan(OpenApi.operations().size() / 4);
    }
}
