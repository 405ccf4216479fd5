package dev.drawdown.local.testing;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.drawdown.local.testing.DynamoFault.Reply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * A loopback proxy in front of {@link DynamoEndpoint} that records every request and spoils the chosen ones. It sits below
 * the SDK, so the SDK's own retries and error parsing run, and another process can use it through {@code --dynamodb}.
 *
 * <p>It also honours {@code ClientRequestToken}, which moto ignores: a transaction that has landed succeeds again without
 * effect, and its token is refused for any other.
 */
public final class FaultyDynamo implements AutoCloseable {
    public static final String COMMIT = "TransactWriteItems";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> FORWARDED_HEADERS =
            List.of("X-Amz-Target", "X-Amz-Date", "Authorization", "Content-Type");

    private final URI upstream = DynamoEndpoint.uri();
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private final List<Call> calls = new ArrayList<>();
    private final Map<String, Queue<DynamoFault>> scripted = new HashMap<>();
    private final Map<String, ObjectNode> landed = new HashMap<>();
    private Function<Call, DynamoFault> standing = call -> DynamoFault.NONE;

    /** One HTTP request, so a resend is a call of its own. */
    public record Call(String operation, ObjectNode request) {
        public String token() {
            return request.path("ClientRequestToken").asText();
        }
    }

    public FaultyDynamo() {
        try {
            server = HttpServer.create(
                    new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 1024);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    /** For {@link TestStore#openAt}. */
    public URI uri() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    /** The next requests of the operation get these faults, one each. */
    public synchronized void next(String operation, DynamoFault... faults) {
        scripted.computeIfAbsent(operation, unused -> new ArrayDeque<>()).addAll(List.of(faults));
    }

    /** Every request of the operation gets the fault, in place of any earlier standing rule. */
    public void always(String operation, DynamoFault fault) {
        choose(call -> call.operation().equals(operation) ? fault : DynamoFault.NONE);
    }

    /** The rule picks a fault for each request that {@link #next} has none for. It is called by one thread at a time. */
    public synchronized void choose(Function<Call, DynamoFault> rule) {
        standing = rule;
    }

    public synchronized void heal() {
        scripted.clear();
        standing = call -> DynamoFault.NONE;
    }

    public synchronized List<Call> calls() {
        return List.copyOf(calls);
    }

    public List<Call> calls(String operation) {
        return calls().stream()
                .filter(call -> call.operation().equals(operation))
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private synchronized DynamoFault admit(Call call) {
        calls.add(call);
        Queue<DynamoFault> faults = scripted.get(call.operation());
        return faults == null || faults.isEmpty() ? standing.apply(call) : faults.remove();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String target = exchange.getRequestHeaders().getFirst("X-Amz-Target");
            Call call = new Call(target.substring(target.indexOf('.') + 1), (ObjectNode)
                    JSON.readTree(exchange.getRequestBody().readAllBytes()));
            Reply reply = admit(call).answer(call.request(), request -> carryOut(exchange, request));
            if (!reply.equals(Reply.LOST)) {
                byte[] body = JSON.writeValueAsBytes(reply.body());
                exchange.getResponseHeaders().set("Content-Type", "application/x-amz-json-1.0");
                // On a kept connection this server's small writes would wait for delayed acknowledgements.
                exchange.getResponseHeaders().set("Connection", "close");
                exchange.sendResponseHeaders(reply.status(), body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Reply carryOut(HttpExchange exchange, ObjectNode request) {
        if (!request.has("ClientRequestToken")) {
            return forward(exchange, request);
        }
        String token = request.get("ClientRequestToken").asText();
        synchronized (landed) {
            if (landed.containsKey(token)) {
                return landed.get(token).equals(request)
                        ? new Reply(200, JSON.createObjectNode())
                        : DynamoFault.error(400, "IdempotentParameterMismatchException")
                                .answer(request, unused -> Reply.LOST);
            }
            Reply reply = forward(exchange, request);
            if (reply.status() == 200) {
                landed.put(token, request);
            }
            return reply;
        }
    }

    private Reply forward(HttpExchange exchange, ObjectNode request) {
        HttpRequest.Builder onward =
                HttpRequest.newBuilder(upstream).POST(HttpRequest.BodyPublishers.ofString(request.toString()));
        FORWARDED_HEADERS.forEach(
                name -> onward.header(name, exchange.getRequestHeaders().getFirst(name)));
        try {
            HttpResponse<byte[]> response = client.send(onward.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), (ObjectNode) JSON.readTree(response.body()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Reply.LOST;
        }
    }
}
