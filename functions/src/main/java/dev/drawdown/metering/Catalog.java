package dev.drawdown.metering;

import dev.drawdown.accounts.Note;
import dev.drawdown.api.Reply;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.http.FieldError;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.store.Codec;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Store;
import dev.drawdown.tenants.BriefCache;
import dev.drawdown.tenants.Environment;
import dev.drawdown.tenants.EnvironmentId;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** An environment's metrics in the store, and the few seconds for which a live one remembers them. */
@Singleton
public final class Catalog {
    static final String PARTITION = "metrics";
    static final Codec<Metric> CODEC = new Codec<>(Metric.class, 1);
    private static final String BY_KEY = "k#";

    private final BriefCache<Name, Metric> live;

    private record Name(EnvironmentId environment, String key) {}

    public Catalog(Timekeeper time) {
        this.live = new BriefCache<>(time);
    }

    static Key key(String metric) {
        return new Key(PARTITION, BY_KEY + metric);
    }

    /** The metric as it is stored this moment. The key may be any text from a path. */
    static Optional<Item> stored(Store store, String key) {
        return Note.Use.METRIC_KEY.accepts(key) ? store.get(key(key)) : Optional.empty();
    }

    static List<Metric> all(Store store) {
        List<Metric> metrics = new ArrayList<>();
        store.forEach(PARTITION, BY_KEY, item -> metrics.add(CODEC.decode(item)));
        return metrics;
    }

    static Problem notFound(String key) {
        return Problem.of(
                ProblemType.NOT_FOUND,
                "There is no metric " + Problem.quote(key) + ". Create it with POST /v1/billable-metrics.");
    }

    static Problem unknownInBody(String key) {
        return Problem.invalid(
                "billable_metric_key",
                FieldError.Code.NOT_FOUND,
                Problem.quote(key) + " is not a metric: create it with POST /v1/billable-metrics");
    }

    Optional<Metric> find(Environment environment, String key) {
        Supplier<Optional<Metric>> read = () -> stored(environment.store(), key).map(CODEC::decode);
        // A metric that still awaits its first rule is as good as missing, and is never remembered.
        return environment.isTest()
                ? read.get()
                : live.get(
                        new Name(environment.id(), key),
                        read,
                        metric -> metric.type() != Metric.Type.METERED || metric.rule() != null);
    }

    /** The active rule of the metric that a body names. */
    Rule ruleFor(Environment environment, String key) {
        Metric metric = find(environment, key).orElseThrow(() -> unknownInBody(key));
        if (metric.rule() == null) {
            String advice = metric.type() == Metric.Type.METERED
                    ? "add one with POST /v1/metering-rules"
                    : "only metered metrics have usage";
            throw Problem.invalid(
                    "billable_metric_key",
                    FieldError.Code.NOT_FOUND,
                    Problem.quote(key) + " has no metering rule: " + advice);
        }
        return metric.rule();
    }

    /** Runs a change to metrics or rules, which this instance then sees at once. */
    Reply changing(Supplier<Reply> change) {
        try {
            return change.get();
        } finally {
            live.clear();
        }
    }
}
