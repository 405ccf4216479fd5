package dev.drawdown.local.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayProxyRequestEvent;
import com.amazonaws.services.lambda.runtime.events.DynamodbEvent;
import com.amazonaws.services.lambda.runtime.events.ScheduledEvent;
import com.amazonaws.services.lambda.runtime.serialization.PojoSerializer;
import dev.drawdown.local.testing.Child;
import dev.drawdown.local.testing.DynamoEndpoint;
import dev.drawdown.local.testing.Outcome;
import dev.drawdown.local.testing.StoreKind;
import dev.drawdown.local.testing.TestStore;
import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jar that is deployed, in a JVM of its own, with only the environment that the template gives it. */
class FunctionsJarIT {
    private static final Path ROOT = Path.of("../..").toAbsolutePath();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "admin, settings, /statusCode, 200",
        "credits, grant, /statusCode, 201",
        "customers, create, /statusCode, 201",
        "metering, metric, /statusCode, 201",
        "public, health, /statusCode, 200",
        "sweeper, schedule, /failures, 0",
        "worker, outbox, /batchItemFailures, []"
    })
    void aHandlerStartsFromItsEnvironmentAndAnswers(String name, String sample, String field, String expected)
            throws Exception {
        Template.Function function = Template.load().function(name).orElseThrow();
        try (TestStore store = StoreKind.DYNAMODB.create()) {
            List<String> create = Stream.concat(Stream.of("tenant", "create", "Shop"), store.cliArguments().stream())
                    .toList();
            String key = Outcome.ofCommand(create).json().at("/test/secret_key").asText();
            String json = Files.readString(ROOT.resolve("events/" + name + "-" + sample + ".json"))
                    .replaceAll("qs_test_\\w+", key);
            Path event = Files.writeString(folder.resolve("event.json"), json);
            Map<String, String> environment = Map.of(
                    "TABLE_NAME",
                    store.table(),
                    "DYNAMODB_ENDPOINT",
                    DynamoEndpoint.uri().toString(),
                    "DEFAULT_RATE_LIMIT",
                    "100",
                    "PROBLEM_BASE_URL",
                    "");
            String classPath = String.join(
                    File.pathSeparator,
                    ROOT.resolve("functions/target/functions.jar").toString(),
                    home(Bootstrap.class),
                    home(PojoSerializer.class));
            Class<?> eventType = function.scheduled()
                    ? ScheduledEvent.class
                    : function.streamed() ? DynamodbEvent.class : APIGatewayProxyRequestEvent.class;

            Outcome outcome = new Child(
                            folder,
                            environment,
                            Child.java(
                                    "-cp",
                                    classPath,
                                    Bootstrap.class.getName(),
                                    function.handler(),
                                    eventType.getName(),
                                    event.toString()))
                    .finish();

            assertThat(outcome.json().at(field).toString()).as(outcome.out()).isEqualTo(expected);
            assertThat(outcome.err()).isEmpty();
        }
    }

    private static String home(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}
