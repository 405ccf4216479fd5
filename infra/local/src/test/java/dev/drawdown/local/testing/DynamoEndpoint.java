package dev.drawdown.local.testing;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Assumptions;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.localstack.LocalStackContainer;

/** The DynamoDB endpoint of this test JVM: {@code DYNAMODB_ENDPOINT}, else LocalStack where Docker runs, else moto. */
public final class DynamoEndpoint {
    private static final String LOCALSTACK_IMAGE = "localstack/localstack:4.4.0";
    private static final String MISSING =
            "The DynamoDB tests need an endpoint. Install moto (pip install 'moto[server]'),"
                    + " start Docker, or set DYNAMODB_ENDPOINT.";

    private static boolean searched;
    private static @Nullable URI found;

    private DynamoEndpoint() {}

    /** Starts it on first use. With none to be had the calling test is skipped, or fails if {@code CI=true}. */
    public static synchronized URI uri() {
        if (!searched) {
            found = configured().or(DynamoEndpoint::localStack).or(Moto::start).orElse(null);
            searched = true;
            if (found == null) {
                System.err.println(MISSING);
            }
        }
        if (found != null) {
            return found;
        }
        if (Boolean.parseBoolean(System.getenv("CI"))) {
            throw new AssertionError(MISSING);
        }
        return Assumptions.abort(MISSING);
    }

    private static Optional<URI> configured() {
        return variable("DYNAMODB_ENDPOINT").map(URI::create);
    }

    /** Testcontainers removes the container when the JVM ends. */
    private static Optional<URI> localStack() {
        if (!dockerMayRun() || !DockerClientFactory.instance().isDockerAvailable()) {
            return Optional.empty();
        }
        LocalStackContainer container = new LocalStackContainer(LOCALSTACK_IMAGE).withServices("dynamodb");
        container.start();
        return Optional.of(container.getEndpoint());
    }

    /** Testcontainers' own search is slow and loud where there is no Docker. */
    private static boolean dockerMayRun() {
        String home = System.getProperty("user.home");
        return variable("DOCKER_HOST").isPresent()
                || Stream.of(
                                Path.of("/var/run/docker.sock"),
                                Path.of(home, ".docker/run/docker.sock"),
                                Path.of(home, ".docker/desktop/docker.sock"),
                                Path.of(variable("XDG_RUNTIME_DIR").orElse(home), "docker.sock"))
                        .anyMatch(Files::exists);
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
    }
}
