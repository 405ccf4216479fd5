package dev.drawdown.lambda;

import static java.util.Objects.requireNonNull;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.DynamodbEvent;
import com.amazonaws.services.lambda.runtime.events.StreamsEventResponse;
import com.amazonaws.services.lambda.runtime.events.models.dynamodb.AttributeValue;
import com.amazonaws.services.lambda.runtime.events.models.dynamodb.StreamRecord;
import dev.drawdown.background.Worker;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.processors.StripeRehearsal;
import dev.drawdown.store.Space;
import dev.drawdown.tenants.EnvironmentId;
import io.micronaut.context.ApplicationContext;
import io.micronaut.function.aws.MicronautRequestHandler;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Runs the worker on a batch from the table's stream, and names the records that Lambda should bring again. */
public final class WorkerHandler extends MicronautRequestHandler<DynamodbEvent, StreamsEventResponse> {
    private final Worker worker;
    private final Timekeeper time;

    public WorkerHandler() {
        this(Priming.register(Platform.startOnLambda(), StripeRehearsal::run));
    }

    public WorkerHandler(ApplicationContext context) {
        super(context);
        this.worker = context.getBean(Worker.class);
        this.time = context.getBean(Timekeeper.class);
    }

    @Override
    public StreamsEventResponse execute(DynamodbEvent event) {
        Context context = Invocations.take();
        // The second half of its time is for what is under way to finish.
        Instant deadline = time.now().plusMillis(context.getRemainingTimeInMillis() / 2);
        List<Worker.Insert> inserts = event.getRecords().stream()
                .filter(record -> "INSERT".equals(record.getEventName()))
                .flatMap(record -> insert(record.getDynamodb()).stream())
                .toList();
        Map<Worker.Insert, RuntimeException> failures = worker.work(inserts, deadline);
        List<Worker.Insert> failed =
                inserts.stream().filter(failures::containsKey).toList();
        context.getLogger()
                .log(LogLines.work(
                        context.getAwsRequestId(),
                        inserts.size(),
                        failed.stream().map(failures::get).toList(),
                        time.now()));
        return new StreamsEventResponse(failed.stream()
                .map(insert -> new StreamsEventResponse.BatchItemFailure(insert.sequence()))
                .toList());
    }

    /** Empty for an item of the deployment's own. */
    private static Optional<Worker.Insert> insert(StreamRecord record) {
        Map<String, AttributeValue> keys = record.getKeys();
        String partition = requireNonNull(keys.get("pk")).getS();
        String sort = requireNonNull(keys.get("sk")).getS();
        Space space = Space.of(partition);
        return EnvironmentId.of(space)
                .map(id -> new Worker.Insert(record.getSequenceNumber(), id, space.key(partition, sort)));
    }
}
