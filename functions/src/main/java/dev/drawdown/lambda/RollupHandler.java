package dev.drawdown.lambda;

import com.amazonaws.services.lambda.runtime.events.DynamodbEvent;
import com.amazonaws.services.lambda.runtime.events.StreamsEventResponse;
import dev.drawdown.accounts.CustomerId;
import dev.drawdown.background.Worker;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.stats.Rollup;
import dev.drawdown.store.StoreBusy;
import dev.drawdown.tenants.Tenants;
import io.micronaut.context.ApplicationContext;
import io.micronaut.function.aws.MicronautRequestHandler;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The worker for statistics. It reads the stream apart from the other, so that it can wait for large batches while webhooks do not. */
public final class RollupHandler extends MicronautRequestHandler<DynamodbEvent, StreamsEventResponse> {
    private final Rollup rollup;
    private final Tenants tenants;
    private final Timekeeper time;

    public RollupHandler() {
        this(Priming.register(Platform.startOnLambda(), AccessRehearsal::statistics));
    }

    public RollupHandler(ApplicationContext context) {
        super(context);
        this.rollup = context.getBean(Rollup.class);
        this.tenants = context.getBean(Tenants.class);
        this.time = context.getBean(Timekeeper.class);
    }

    @Override
    public StreamsEventResponse execute(DynamodbEvent event) {
        return StreamBatches.answer("rollup", event, Set.of("INSERT", "MODIFY"), time, this::count);
    }

    private Map<Worker.Insert, RuntimeException> count(List<Worker.Insert> records, Instant deadline) {
        Map<Worker.Insert, RuntimeException> failures = new HashMap<>();
        records.stream()
                .collect(Collectors.groupingBy(Worker.Insert::environment))
                .forEach((id, own) -> {
                    List<CustomerId> customers = own.stream()
                            .flatMap(record -> CustomerId.owning(record.key()).stream())
                            .toList();
                    try {
                        if (!tenants.find(id)
                                .map(environment -> rollup.count(environment, customers, deadline))
                                .orElse(true)) {
                            throw new StoreBusy("There was no time to count every customer of the batch");
                        }
                    } catch (RuntimeException e) {
                        own.forEach(record -> failures.put(record, e));
                    }
                });
        return failures;
    }
}
