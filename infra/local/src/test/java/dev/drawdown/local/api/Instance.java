package dev.drawdown.local.api;

import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.events.ScheduledEvent;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.lambda.Platform;
import dev.drawdown.lambda.SweeperHandler;
import dev.drawdown.local.gateway.LocalFunction;
import dev.drawdown.local.gateway.LocalRuntime;
import dev.drawdown.local.template.Template;
import dev.drawdown.local.testing.TestStore;
import dev.drawdown.store.Database;
import dev.drawdown.tenants.MasterSecret;
import dev.drawdown.tenants.Operator;
import dev.drawdown.tenants.Passwords;
import dev.drawdown.tenants.Tenants;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** One running copy of the service on loopback, with its own caches and its own connection to a store. */
public record Instance(FaultyDatabase database, LocalRuntime runtime, List<String> log, Mailbox mailbox)
        implements AutoCloseable {
    /** A rate limit that no test reaches. */
    public static final long UNLIMITED = 1_000_000;

    /** Tests hash thousands of passwords. SignInIT holds the packaged jar to the real cost. */
    private static final Passwords.Cost CHEAP_PASSWORDS = new Passwords.Cost(256, 1, 1);

    public static Instance start(TestStore store, Timekeeper time, Operator operator) {
        return start(store.open(), time, operator);
    }

    public static Instance start(Database connection, Timekeeper time, Operator operator) {
        return start(connection, time, operator, UnaryOperator.identity());
    }

    public static Instance start(Database connection, Timekeeper time, Operator operator, MasterSecret secret) {
        return start(connection, time, operator, (Platform platform) -> platform.with(secret));
    }

    private static Instance start(
            Database connection, Timekeeper time, Operator operator, UnaryOperator<Platform> adjust) {
        FaultyDatabase database = new FaultyDatabase(connection);
        List<String> log = Collections.synchronizedList(new ArrayList<>());
        Mailbox mailbox = new Mailbox();
        Platform platform = new Platform(database, time, new SecureRandom(), onLoopback(operator))
                .withMailer(mailbox)
                .with(CHEAP_PASSWORDS);
        InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        return new Instance(
                database, LocalRuntime.start(adjust.apply(platform), anyPort, false, log::add), log, mailbox);
    }

    /** A test that sets a provider's key and forgets its stand-in must not reach the real one. Nothing listens on port 1. */
    private static Operator onLoopback(Operator operator) {
        String nowhere = "http://127.0.0.1:1";
        Map<String, String> providers = new HashMap<>(Map.of("google", nowhere, "twitter", nowhere));
        providers.putAll(operator.oauthBases());
        return new Operator(
                operator.problemBaseUrl(),
                operator.defaultRateLimit(),
                operator.site(),
                providers,
                requireNonNullElse(operator.stripeApiBase(), nowhere));
    }

    public URI uri() {
        return runtime.uri();
    }

    public Tenants tenants() {
        return runtime.context().getBean(Tenants.class);
    }

    public ApiClient client(String apiKey) {
        return ApiClient.anonymous(uri()).withKey(apiKey);
    }

    /** One run of the sweeper. */
    public SweeperHandler.Swept sweep() {
        return LocalFunction.scheduled(Template.load().function("sweeper").orElseThrow(), runtime.context())
                .invoke(new ScheduledEvent(), log::add);
    }

    @Override
    public void close() {
        runtime.close();
        database.close();
    }
}
