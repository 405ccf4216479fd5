package dev.drawdown.http;

import java.util.HashMap;
import java.util.Map;

/** One HTTP response. */
public record Response(int status, Map<String, String> headers, String body) {
    public static Response of(int status, String contentType, String body) {
        return new Response(status, Map.of("Content-Type", contentType), body);
    }

    public static Response json(int status, String json) {
        return of(status, "application/json", json);
    }

    public Response with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(headers);
        all.putAll(more);
        return new Response(status, all, body);
    }
}
