package dev.drawdown.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.drawdown.http.FieldError;
import dev.drawdown.http.Json;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.http.Request;
import dev.drawdown.tenants.ApiKey;
import dev.drawdown.tenants.Authenticator;
import dev.drawdown.tenants.Caller;
import dev.drawdown.tenants.RateLimiter;
import dev.drawdown.tenants.Scope;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Lets a request in: its key, the rate limit, its scope, its body and its idempotency key, in that order. */
@Singleton
public final class Gate {
    private static final String IDEMPOTENCY_KEY = "Idempotency-Key";

    private final Authenticator authenticator;
    private final RateLimiter limiter;
    private final RandomGenerator random;

    public Gate(Authenticator authenticator, RateLimiter limiter, RandomGenerator random) {
        this.authenticator = authenticator;
        this.limiter = limiter;
        this.random = random;
    }

    Reply pass(Exchange exchange, Route route, Supplier<Map<String, String>> path, Route.Keyed endpoint) {
        Request request = exchange.request();
        Caller caller = admit(exchange, requireNonNull(route.scope()));
        Map<String, String> variables = path.get();
        boolean hasBody = route.method().equals("POST") || route.method().equals("PATCH");
        JsonNode json = hasBody ? Json.read(request.body()) : JsonNodeFactory.instance.objectNode();
        String key = idempotencyKey(request, route.idempotency());
        if (key == null) {
            return endpoint.answer(new Call(exchange, caller, variables, json, null));
        }
        Claim claim = Claim.of(
                key,
                Claim.fingerprint(route.method(), route.path(), variables.values(), json),
                new Claim.Bidder(
                        random.nextLong(), caller.environment().now(), route.idempotency() == Idempotency.REQUIRED));
        try {
            return endpoint.answer(new Call(exchange, caller, variables, json, claim));
        } catch (Problem refusal) {
            // The first attempt may be the very reason for this refusal: it spent the credits, or took the name.
            return claim.answerIn(caller.environment().store().get(claim.key())).orElseThrow(() -> refusal);
        }
    }

    private Caller admit(Exchange exchange, Scope scope) {
        Caller caller = authenticator.authenticate(exchange.request());
        exchange.identified(caller);
        // Before the limiter: a publishable key is public, and must not be able to empty the servers' bucket.
        if (caller.key().kind() == ApiKey.Kind.PK) {
            throw Problem.of(
                    ProblemType.FORBIDDEN, "A publishable key cannot call /v1. Use a secret key, from your server.");
        }
        RateLimiter.Verdict verdict = limiter.take(caller.environment());
        exchange.setHeader("X-RateLimit-Limit", verdict.limit());
        exchange.setHeader("X-RateLimit-Remaining", verdict.remaining());
        exchange.setHeader("X-RateLimit-Reset", verdict.resetAtSecond());
        if (!verdict.allowed()) {
            exchange.setHeader("Retry-After", verdict.secondsToReset());
            throw Problem.of(
                    ProblemType.RATE_LIMITED,
                    "This environment may make " + verdict.limit() + " requests a minute. Retry in "
                            + verdict.secondsToReset()
                            + " seconds, or have the operator raise the limit with `drawdown tenant update`.");
        }
        if (!caller.key().allows(scope)) {
            throw Problem.of(
                    ProblemType.FORBIDDEN, "This key lacks the scope " + scope.label() + ". Use a key that has it.");
        }
        return caller;
    }

    private static @Nullable String idempotencyKey(Request request, Idempotency rule) {
        String key = rule == Idempotency.IGNORED ? null : request.header(IDEMPOTENCY_KEY);
        if (key == null && rule == Idempotency.REQUIRED) {
            throw Problem.invalid(
                    IDEMPOTENCY_KEY,
                    FieldError.Code.REQUIRED,
                    "is a required header here: send a value of your own, and the same one when you retry");
        }
        return key == null ? null : Claim.KEY_FORMAT.parse(IDEMPOTENCY_KEY, key);
    }
}
