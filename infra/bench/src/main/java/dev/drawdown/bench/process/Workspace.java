package dev.drawdown.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.stream.Stream;

/** One benchmark's folders and processes. None outlives it, even after Ctrl-C. */
public final class Workspace implements AutoCloseable {
    public static final Path TARGET = Path.of("infra/bench/target");
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final String LOOPBACK = "127.0.0.1";
    private static final int START_POLLS = 600;

    private final Deque<AutoCloseable> open = new ConcurrentLinkedDeque<>();

    public Workspace() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** The command that runs a class as this JVM would. */
    public static List<String> java(Class<?> main, String argument) {
        return List.of(JAVA, "-cp", System.getProperty("java.class.path"), main.getName(), argument);
    }

    public <T extends AutoCloseable> T closeLater(T resource) {
        open.push(resource);
        return resource;
    }

    /** Under /var/tmp unless BENCH_DIR says otherwise: /tmp is often in memory, where an fsync costs nothing. */
    public Path folder(String name) throws IOException {
        Path parent = Path.of(System.getenv().getOrDefault("BENCH_DIR", "/var/tmp"));
        Path folder = Files.createTempDirectory(parent, "drawdown-bench-" + name);
        open.push(() -> {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        });
        return folder;
    }

    public Process start(ProcessBuilder command) throws IOException {
        Process process = command.start();
        open.push(() -> {
            process.destroy();
            process.waitFor();
        });
        return process;
    }

    /** Returns the output of a command that must succeed. */
    public String run(ProcessBuilder command) throws IOException, InterruptedException {
        Path errors = folder("errors").resolve("log");
        Process process = start(command.redirectError(errors.toFile()));
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command.command() + " failed:\n" + output + Files.readString(errors));
        }
        return output;
    }

    /** Starts a server with its output in a file, and waits until it listens. */
    void serve(ProcessBuilder command, int port) throws IOException, InterruptedException {
        Path log = folder("server").resolve("log");
        Process process = start(command.redirectErrorStream(true).redirectOutput(log.toFile()));
        for (int poll = 0; poll < START_POLLS && process.isAlive(); poll++) {
            try {
                new Socket(InetAddress.getLoopbackAddress(), port).close();
                return;
            } catch (IOException notYet) {
                Thread.sleep(100);
            }
        }
        throw new IOException(command.command() + " did not start:\n" + Files.readString(log));
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    @Override
    public synchronized void close() {
        for (AutoCloseable resource = open.poll(); resource != null; resource = open.poll()) {
            try {
                resource.close();
            } catch (Exception e) {
                System.err.println("bench: could not clean up: " + e);
            }
        }
    }
}
