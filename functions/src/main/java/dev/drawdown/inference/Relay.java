package dev.drawdown.inference;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.drawdown.api.Call;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.http.Json;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.instruments.Instrument;
import dev.drawdown.instruments.Upstream;
import dev.drawdown.outbound.Sender;
import dev.drawdown.tenants.Vault;
import jakarta.inject.Singleton;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Passes a request to an instrument's suppliers, one after another, until one answers. */
@Singleton
final class Relay {
    /** API Gateway allows 29 seconds, and holding and settling need some of them. */
    private static final Duration TIME = Duration.ofSeconds(25);

    /** What a supplier leaves to the next, if it hangs. */
    private static final Duration FOR_THE_NEXT = Duration.ofSeconds(10);

    /** Lambda's replies end at 6 MB, and escaping takes some. */
    private static final int MAX_REPLY_BYTES = 4 * 1024 * 1024;

    private static final int MAX_MESSAGE_CHARACTERS = 1_000;

    /** These blame the request. Any other failure is the supplier's, or that of how it was set up. */
    private static final Set<Integer> BAD_REQUESTS = Set.of(400, 413, 422);

    private final Sender sender;
    private final Vault vault;
    private final Timekeeper time;

    record Answer(Upstream supplier, ObjectNode reply) {}

    Relay(Sender sender, Vault vault, Timekeeper time) {
        this.sender = sender;
        this.vault = vault;
        this.time = time;
    }

    static List<Upstream> suppliers(Instrument instrument, Protocol protocol) {
        return instrument.terms().suppliers().stream()
                .filter(supplier -> supplier.format() == protocol.dialect())
                .toList();
    }

    /** The time counts from when the request came. */
    Answer send(Call call, Instant began, Instrument instrument, Protocol protocol, ObjectNode request) {
        List<Upstream> suppliers = suppliers(instrument, protocol);
        List<String> failures = new ArrayList<>();
        for (Upstream supplier : suppliers) {
            Duration left = Duration.between(time.now(), began.plus(TIME));
            if (left.isNegative()) {
                break;
            }
            boolean sparesTime =
                    failures.size() + 1 < suppliers.size() && left.compareTo(FOR_THE_NEXT.multipliedBy(2)) > 0;
            String key = vault.open(call.environment().id(), Upstream.KEY_PURPOSE, supplier.sealedKey());
            ObjectNode own = request.deepCopy().put("model", supplier.model());
            String url = protocol.address(own, supplier);
            Sender.Answer answer = sender.exchangeJson(
                    url,
                    protocol.headers(key, call.request()),
                    Json.write(own),
                    sparesTime ? left.minus(FOR_THE_NEXT) : left,
                    MAX_REPLY_BYTES);
            if (answer instanceof Sender.Status status) {
                Optional<ObjectNode> reply = parsed(status.body());
                if (status.code() / 100 == 2 && reply.filter(protocol::isAnswer).isPresent()) {
                    return new Answer(supplier, reply.orElseThrow().put("model", instrument.symbol()));
                }
                if (BAD_REQUESTS.contains(status.code())) {
                    throw Problem.of(ProblemType.BAD_REQUEST, complaint(reply, instrument, supplier, key));
                }
                failures.add(supplier.name() + ": status " + status.code());
            } else {
                failures.add(supplier.name() + ": " + ((Sender.Failure) answer).reason());
            }
        }
        call.exchange()
                .failed(new IllegalStateException(
                        "No supplier of " + instrument.symbol() + " answered. " + String.join("; ", failures)));
        throw Problem.of(
                ProblemType.UNAVAILABLE,
                "The model " + instrument.symbol()
                        + " gave no answer in time. Nothing was charged: send the request again.");
    }

    private static Optional<ObjectNode> parsed(ByteBuffer body) {
        try {
            return Optional.of(Json.read(body, MAX_REPLY_BYTES));
        } catch (Problem notJson) {
            return Optional.empty();
        }
    }

    /** The supplier's own words, less all that would give it away. A model often answers under its name and a date. */
    private static String complaint(Optional<ObjectNode> reply, Instrument instrument, Upstream supplier, String key) {
        String words = reply.map(body -> body.at("/error/message").asText())
                .orElse("")
                .replace(key, "[key]")
                .replaceAll(
                        "(?i)https?://\\S+|"
                                + Pattern.quote(URI.create(supplier.baseUrl()).getHost()),
                        "[link]")
                .replaceAll(
                        "(?i)(?<![\\w-])" + Pattern.quote(supplier.model()) + "[\\w:-]*",
                        Matcher.quoteReplacement(instrument.symbol()));
        return "The model refused the request, and nothing was charged. "
                + words.substring(
                        0,
                        words.offsetByCodePoints(
                                0, Math.min(MAX_MESSAGE_CHARACTERS, words.codePointCount(0, words.length()))));
    }
}
