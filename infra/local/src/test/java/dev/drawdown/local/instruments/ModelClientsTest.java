package dev.drawdown.local.instruments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.drawdown.local.api.TestCustomer;
import dev.drawdown.local.testing.Child;
import dev.drawdown.local.testing.Outcome;
import dev.drawdown.local.testing.Tools;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelClientsTest extends InstrumentsFixture {
    @Test
    void theVendorsOwnClientsWorkWithAnotherBaseUrlAndKey(@TempDir Path folder) throws Exception {
        Path node = Tools.find("node")
                .filter(found -> Files.isDirectory(Path.of("../../node_modules/openai")))
                .orElseThrow(() -> Tools.missing(
                        "The model clients were not run. Install Node.js 20.19 or later, and run npm ci."));
        TestCustomer customer = holding(1000);
        String limited = consumptionKey(holding(1000));
        instance.client(limited).get("/v1/models").expect(200);
        instance.database().useUp("keys", 999);
        // The clients obey Retry-After, which is the rest of the minute.
        time.advance(Duration.ofSeconds(59));
        Map<String, String> environment = Map.of(
                "GATEWAY", "http://" + instance.uri().getAuthority(),
                "KEY", consumptionKey(customer),
                "POOR_KEY", consumptionKey(holding(999)),
                "LIMITED_KEY", limited,
                "GREETING", Base64.getEncoder().encodeToString(ModelSupplier.GREETING.getBytes(UTF_8)));

        Outcome run = new Child(
                        folder,
                        environment,
                        List.of(
                                node.toString(),
                                Path.of("src/test/js/model-clients.js")
                                        .toRealPath()
                                        .toString()))
                .finish();

        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(customer.get("/token-usage").each("/data", "cost"))
                .hasSize(10)
                .containsOnly("30");
    }
}
