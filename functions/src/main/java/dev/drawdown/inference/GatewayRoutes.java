package dev.drawdown.inference;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.drawdown.accounts.Draft;
import dev.drawdown.accounts.Target;
import dev.drawdown.accounts.Work;
import dev.drawdown.accounts.WritePath;
import dev.drawdown.api.Call;
import dev.drawdown.api.Exchange;
import dev.drawdown.api.Idempotency;
import dev.drawdown.api.Reply;
import dev.drawdown.api.Route;
import dev.drawdown.api.Routes;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.http.Formats;
import dev.drawdown.http.Json;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.http.Response;
import dev.drawdown.instruments.Habits;
import dev.drawdown.instruments.Instrument;
import dev.drawdown.instruments.Instruments;
import dev.drawdown.instruments.Tab;
import dev.drawdown.keyring.Bearer;
import dev.drawdown.keyring.Porter;
import dev.drawdown.lots.Consumption;
import dev.drawdown.lots.Holdings;
import dev.drawdown.store.StoreUnavailable;
import dev.drawdown.tenants.Codes;
import dev.drawdown.tenants.Environment;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds what a request could cost, has it answered, and settles on what it did cost. */
@Singleton
public final class GatewayRoutes implements Routes {
    public static final int MAX_BODY_BYTES = 4 * 1024 * 1024;

    /** Well past the end of any request. What one that died had held then comes free. */
    private static final Duration HOLD_TIME = Duration.ofMinutes(2);

    private final Porter porter;
    private final Instruments instruments;
    private final Relay relay;
    private final WritePath writePath;
    private final Codes codes;
    private final Timekeeper time;

    /** With the fields that each vendor's client reads. */
    record Models(
            String object,
            List<Model> data,
            boolean hasMore,
            @Nullable String firstId,
            @Nullable String lastId) {}

    record Model(
            String id,
            String object,
            String type,
            String displayName,
            String ownedBy,
            long created,
            Instant createdAt) {}

    GatewayRoutes(
            Porter porter, Instruments instruments, Relay relay, WritePath writePath, Codes codes, Timekeeper time) {
        this.porter = porter;
        this.instruments = instruments;
        this.relay = relay;
        this.writePath = writePath;
        this.codes = codes;
        this.time = time;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                route("POST", "/v1/chat/completions", exchange -> infer(exchange, new OpenAi())),
                route("POST", "/v1/messages", exchange -> infer(exchange, new Anthropic())),
                route("GET", "/v1/models", this::models));
    }

    private static Route route(String method, String path, Function<Exchange, Response> answer) {
        return new Route(method, path, null, Idempotency.IGNORED, (Route.Raw)
                (exchange, route, variables) -> answer.apply(exchange));
    }

    private Response models(Exchange exchange) {
        Environment environment =
                porter.byConsumptionKey(exchange, customer -> List.of()).environment();
        List<Model> models = Instruments.all(environment.store()).stream()
                .filter(Instrument::forSale)
                .map(each -> new Model(
                        each.symbol(),
                        "model",
                        "model",
                        each.terms().name(),
                        environment.appName(),
                        each.createdAt().getEpochSecond(),
                        each.createdAt()))
                .toList();
        return Reply.ok(new Models(
                        "list",
                        models,
                        false,
                        models.isEmpty() ? null : models.get(0).id,
                        models.isEmpty() ? null : models.get(models.size() - 1).id))
                .toResponse();
    }

    private Response infer(Exchange exchange, Protocol protocol) {
        Instant began = time.now();
        Bearer bearer = porter.byConsumptionKey(exchange, customer -> List.of(Habits.key(customer)));
        ObjectNode asked = Json.read(exchange.request().body(), MAX_BODY_BYTES);
        Instrument instrument =
                instruments.get(bearer.environment(), Instruments.REFERENCE.read("model", asked.path("model")));
        if (Relay.suppliers(instrument, protocol).isEmpty()) {
            throw Problem.of(
                    ProblemType.NOT_FOUND,
                    "The model " + instrument.symbol() + " is not served in this route's format.");
        }
        boolean streams = asked.hasNonNull("stream") && Formats.BOOLEAN.read("stream", asked.get("stream"));
        ObjectNode request = asked.deepCopy().without("stream");
        Protocol.Tokens most = new Protocol.Tokens(
                exchange.request().body().remaining(),
                protocol.capOutput(request, instrument.terms().maxOutputTokens()));
        Stake stake = new Stake(bearer, instrument, codes.random(10));
        stake.hold(most.input() + most.output());
        Relay.Answer answer;
        try {
            answer = relay.send(
                    new Call(exchange, bearer.caller(), Map.of(), asked, null), began, instrument, protocol, request);
        } catch (RuntimeException failure) {
            stake.release();
            throw failure;
        }
        Protocol.Tokens used = protocol.usage(answer.reply()).orElse(most);
        Response response = streams
                ? Response.of(200, "text/event-stream; charset=utf-8", protocol.events(answer.reply(), asked))
                : Response.json(200, Json.write(answer.reply()));
        stake.settle(new Consumption(
                used.input(),
                used.output(),
                answer.supplier().name(),
                null,
                null,
                answer.supplier().qualityScore(),
                bearer.key().id()));
        return response;
    }

    /** What one request has at stake in its customer's account. */
    private final class Stake {
        private final Bearer bearer;
        private final Instrument instrument;
        private final Habits habits;
        private final String id;

        Stake(Bearer bearer, Instrument instrument, String id) {
            this.bearer = bearer;
            this.instrument = instrument;
            this.habits = Habits.SLOT.in(bearer.item(Habits.key(bearer.customer())));
            this.id = id;
        }

        void hold(long tokens) {
            commit((draft, tab) -> tab.hold(id, tokens, draft.now().plus(HOLD_TIME)));
        }

        void release() {
            commit((draft, tab) -> tab.release(id));
        }

        /** After a lost reply from the store, the earmark says whether the first commit landed. */
        void settle(Consumption use) {
            try {
                commit((draft, tab) -> tab.settle(id, use));
            } catch (StoreUnavailable unknown) {
                commit((draft, tab) -> Holdings.of(draft.state()).earmark(id).ifPresent(open -> tab.settle(id, use)));
            }
        }

        private void commit(BiConsumer<Draft, Tab> change) {
            writePath.run(bearer.environment(), Work.of(Target.existing(bearer.customer()), null, draft -> {
                change.accept(draft, new Tab(draft, instrument, habits));
                return Reply.EMPTY;
            }));
        }
    }
}
