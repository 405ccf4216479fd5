package dev.drawdown.local.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** One loopback endpoint for all that a function calls: it plays SES and Secrets Manager, and passes the rest to {@link DynamoEndpoint}. */
public final class AwsStandIn implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpServer server;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<JsonNode> mail = new CopyOnWriteArrayList<>();
    private volatile int mailStatus = 200;
    private volatile String mailError = "";

    public AwsStandIn() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 64);
        server.createContext("/v2/email/outbound-emails", this::sendEmail);
        server.createContext("/", this::other);
        server.start();
    }

    public URI uri() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    /** The body of each SendEmail request, refused or not. */
    public List<JsonNode> mail() {
        return List.copyOf(mail);
    }

    /** As SES does, it quotes the addresses in its message. */
    public void refuseMail(int status, String error) {
        mailError = error;
        mailStatus = status;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void sendEmail(HttpExchange exchange) throws IOException {
        JsonNode request = JSON.readTree(exchange.getRequestBody());
        if (!String.valueOf(exchange.getRequestHeaders().getFirst("Authorization"))
                .contains("/ses/aws4_request")) {
            reply(exchange, 403, "{}");
            return;
        }
        mail.add(request);
        if (mailStatus == 200) {
            reply(exchange, 200, "{\"MessageId\": \"1\"}");
            return;
        }
        exchange.getResponseHeaders().set("X-Amzn-ErrorType", mailError);
        reply(
                exchange,
                mailStatus,
                JSON.createObjectNode().put("message", "Refused: " + request).toString());
    }

    private void other(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readAllBytes();
        if ("secretsmanager.GetSecretValue".equals(exchange.getRequestHeaders().getFirst("X-Amz-Target"))) {
            reply(exchange, 200, "{\"SecretString\": \"" + "master".repeat(8) + "\"}");
            return;
        }
        HttpRequest.Builder request =
                HttpRequest.newBuilder(DynamoEndpoint.uri()).POST(HttpRequest.BodyPublishers.ofByteArray(body));
        for (String name : List.of("X-Amz-Target", "X-Amz-Date", "Authorization", "Content-Type")) {
            request.header(name, exchange.getRequestHeaders().getFirst(name));
        }
        try {
            HttpResponse<String> response = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
            reply(exchange, response.statusCode(), response.body());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
    }

    private static void reply(HttpExchange exchange, int status, String json) throws IOException {
        try (exchange) {
            byte[] body = json.getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
