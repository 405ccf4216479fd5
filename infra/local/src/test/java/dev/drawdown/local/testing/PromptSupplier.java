package dev.drawdown.local.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** A model supplier on loopback that answers anything, with a reply that fits both formats. */
public final class PromptSupplier implements AutoCloseable {
    private static final byte[] ANSWER = """
            {"choices": [], "content": [], "usage": {"prompt_tokens": 2, "completion_tokens": 1, "input_tokens": 2, "output_tokens": 1}}""".getBytes(UTF_8);

    private final HttpServer server;

    public PromptSupplier() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getRequestBody().readAllBytes();
                exchange.sendResponseHeaders(200, ANSWER.length);
                exchange.getResponseBody().write(ANSWER);
            }
        });
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
