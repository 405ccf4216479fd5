package dev.drawdown.api;

import dev.drawdown.http.Request;
import dev.drawdown.http.Response;
import java.util.Map;
import java.util.Optional;

/** Cross-origin rules. Any page may read what {@code /api/v1} answers; {@code /v1} is for servers, and has none. */
final class Browsers {
    private Browsers() {}

    /** Adds the headers that the answer needs, and gives the answer itself if the request is a preflight. */
    static Optional<Response> prepare(Exchange exchange) {
        Request request = exchange.request();
        if (!request.path().equals("/api/v1") && !request.path().startsWith("/api/v1/")) {
            return Optional.empty();
        }
        exchange.setHeader("Access-Control-Allow-Origin", "*");
        exchange.setHeader(
                "Access-Control-Expose-Headers",
                "X-RateLimit-Limit, X-RateLimit-Remaining, X-RateLimit-Reset, Retry-After, X-Request-Id, X-Idempotent-Replayed");
        if (!request.method().equals("OPTIONS")) {
            return Optional.empty();
        }
        return Optional.of(new Response(
                204,
                Map.of(
                        "Access-Control-Allow-Methods", "GET, POST, PUT, PATCH, DELETE",
                        "Access-Control-Allow-Headers", "Authorization, Content-Type, Idempotency-Key, X-API-Key",
                        "Access-Control-Max-Age", "7200"),
                ""));
    }
}
