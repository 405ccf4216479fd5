package dev.drawdown.local.api;

import java.net.HttpCookie;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A client with a cookie jar. It follows no redirect, and keeps a cookie until a reply replaces or clears it. */
public record Browser(ApiClient client, Map<String, String> cookies) {
    public static final String ACCESS = "end_user_access_token";
    public static final String REFRESH = "end_user_refresh_token";

    public Browser(ApiClient client) {
        this(client, new ConcurrentHashMap<>());
    }

    /** The same jar, on a page of that origin. */
    public Browser on(String origin) {
        return new Browser(client.withHeader("Origin", origin), cookies);
    }

    /** A client that sends the cookies as they are now, and keeps none. */
    public ApiClient withCookies() {
        return cookies.isEmpty()
                ? client
                : client.withHeader(
                        "Cookie",
                        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
    }

    public Reply get(String path) {
        return keep(withCookies().get(path));
    }

    public Reply post(String path, String json) {
        return keep(withCookies().post(path, json));
    }

    /** Applies the reply's {@code Set-Cookie} headers. */
    public Reply keep(Reply reply) {
        for (String line : reply.headers().allValues("Set-Cookie")) {
            HttpCookie cookie = HttpCookie.parse(line).get(0);
            if (cookie.getMaxAge() == 0) {
                cookies.remove(cookie.getName());
            } else {
                cookies.put(cookie.getName(), cookie.getValue());
            }
        }
        return reply;
    }

    /** Signs in, or up, by a magic link, which costs no password hash. */
    public Browser signIn(Mailbox mailbox, String email) {
        post("/api/v1/auth/magic-link", "{'email': '%s'}".formatted(email)).expect(202);
        post("/api/v1/auth/magic-link/verify", "{'token': '%s'}".formatted(mailbox.token(email)))
                .expect(200);
        return this;
    }

    public String customerId() {
        return get("/api/v1/auth/customers/me").expect(200).id();
    }

    /** Invites the other, who has this address, to a team, and has them accept. */
    public void bringIn(Mailbox mailbox, String team, Browser other, String email) {
        post("/api/v1/orgs/" + team + "/invites", "{'email': '%s'}".formatted(email))
                .expect(202);
        other.post("/api/v1/orgs/accept-invite", "{'token': '%s'}".formatted(mailbox.token(email)))
                .expect(200);
    }
}
