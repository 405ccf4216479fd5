package dev.drawdown.local.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.drawdown.local.template.Template;
import dev.drawdown.local.testing.Outcome;
import dev.drawdown.local.testing.StoreKind;
import dev.drawdown.local.testing.TestStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SampleEventsTest {
    /** In the order of their names the samples tell one story: a grant, then a metric, its price and a debit. */
    @ParameterizedTest
    @EnumSource(StoreKind.class)
    void everySampleSucceedsAndEveryFunctionHasOne(StoreKind kind) throws IOException {
        Map<String, JsonNode> results = new TreeMap<>();
        try (TestStore store = kind.create();
                Stream<Path> files = Files.list(Path.of("../../events"))) {
            String key = run(store, "tenant", "create", "Samples")
                    .at("/test/secret_key")
                    .asText();
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                results.put(name, run(store, "invoke", function(name), file.toString(), "--api-key", key));
            }
        }

        assertThat(results.keySet().stream().map(SampleEventsTest::function))
                .hasSameElementsAs(Template.load().functions().stream()
                        .map(Template.Function::shortName)
                        .toList());
        assertThat(results.remove("sweeper-schedule.json"))
                .isEqualTo(new ObjectMapper().readTree("{\"accounts\": 0, \"failures\": 0}"));
        assertThat(results.remove("worker-outbox.json"))
                .isEqualTo(new ObjectMapper().readTree("{\"batchItemFailures\": []}"));
        assertThat(results).allSatisfy((name, result) -> assertThat(
                        result.path("statusCode").asInt())
                .as("%s: %s", name, result)
                .isBetween(200, 201));
        assertThat(results.get("metering-usage.json").get("body").asText()).contains("\"balance\":8500");
    }

    @Test
    void withoutAKeyOfOnesOwnASampleIsRefused() throws IOException {
        try (TestStore store = StoreKind.SQLITE.create()) {
            assertThat(run(store, "invoke", "MeteringFunction", "../../events/metering-usage.json")
                            .get("statusCode")
                            .asInt())
                    .isEqualTo(401);
        }
    }

    private static String function(String fileName) {
        return fileName.substring(0, fileName.indexOf('-'));
    }

    private static JsonNode run(TestStore store, String... command) throws IOException {
        return Outcome.ofCommand(Stream.concat(Stream.of(command), store.cliArguments().stream())
                        .toList())
                .json();
    }
}
