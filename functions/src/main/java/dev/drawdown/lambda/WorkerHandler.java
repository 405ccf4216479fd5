package dev.drawdown.lambda;

import com.amazonaws.services.lambda.runtime.events.DynamodbEvent;
import com.amazonaws.services.lambda.runtime.events.StreamsEventResponse;
import dev.drawdown.background.Worker;
import dev.drawdown.clock.Timekeeper;
import dev.drawdown.processors.StripeRehearsal;
import io.micronaut.context.ApplicationContext;
import io.micronaut.function.aws.MicronautRequestHandler;
import java.util.Set;

/** Runs the worker on a batch from the table's stream. */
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
        return StreamBatches.answer("worker", event, Set.of("INSERT"), time, worker::work);
    }
}
