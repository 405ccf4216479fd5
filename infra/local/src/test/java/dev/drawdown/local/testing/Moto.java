package dev.drawdown.local.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Optional;

/** moto's DynamoDB, on a free loopback port, for as long as this JVM lives. */
final class Moto {
    private Moto() {}

    /** Empty if no Python on the path has moto. */
    static Optional<URI> start() {
        return startWith("python3").or(() -> startWith("python"));
    }

    private static Optional<URI> startWith(String python) {
        ProcessBuilder command =
                new ProcessBuilder(python, "-c", script()).redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment().put("AWS_EC2_METADATA_DISABLED", "true");
        try {
            Process server = command.start();
            Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
            String port = new BufferedReader(new InputStreamReader(server.getInputStream(), UTF_8)).readLine();
            return Optional.ofNullable(port).map(number -> URI.create("http://127.0.0.1:" + number));
        } catch (IOException noSuchProgram) {
            return Optional.empty();
        }
    }

    private static String script() {
        try (InputStream script = Moto.class.getResourceAsStream("serve_moto.py")) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
