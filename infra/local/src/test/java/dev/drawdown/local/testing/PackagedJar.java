package dev.drawdown.local.testing;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs {@code drawdown.jar} as a user does, from a folder away from the checkout. Closing it kills the servers that it started. */
public final class PackagedJar implements AutoCloseable {
    private static final Path JAR = Path.of("target", "drawdown.jar").toAbsolutePath();

    private final Path folder;
    private final List<String> storeArguments;
    private final List<Child> servers = new ArrayList<>();

    /** A running {@code serve}. */
    public record Server(Child process, URI uri) {}

    /** @param storeArguments go before every command */
    public PackagedJar(Path folder, List<String> storeArguments) {
        this.folder = folder;
        this.storeArguments = storeArguments;
    }

    public Outcome run(String... arguments) throws IOException, InterruptedException {
        return start(Stream.of(arguments)).finish();
    }

    /** Starts a server on a free port, and returns when it takes requests. */
    public Server serve(String... options) throws IOException, InterruptedException {
        Child process = start(Stream.concat(Stream.of("serve", "--port", "0"), Stream.of(options)));
        servers.add(process);
        return new Server(process, URI.create(process.awaitOutput("Listening on (\\S+)\\R")));
    }

    @Override
    public void close() {
        servers.forEach(Child::kill);
    }

    private Child start(Stream<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(Child.java("-jar", JAR.toString()));
        command.addAll(storeArguments);
        arguments.forEach(command::add);
        return new Child(folder, Map.of(), command);
    }
}
