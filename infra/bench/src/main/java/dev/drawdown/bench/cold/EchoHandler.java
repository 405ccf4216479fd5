package dev.drawdown.bench.cold;

import com.amazonaws.services.lambda.runtime.events.APIGatewayProxyRequestEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayProxyResponseEvent;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.micronaut.context.ApplicationContext;
import io.micronaut.function.aws.MicronautRequestHandler;
import java.io.UncheckedIOException;

/** The baseline of a cold start: Micronaut, and a JSON body read and written back. */
public final class EchoHandler
        extends MicronautRequestHandler<APIGatewayProxyRequestEvent, APIGatewayProxyResponseEvent> {
    private final ObjectMapper json = new ObjectMapper();

    public EchoHandler() {
        super(ApplicationContext.builder()
                .deduceEnvironment(false)
                .deduceCloudEnvironment(false)
                .banner(false)
                .start());
    }

    @Override
    public APIGatewayProxyResponseEvent execute(APIGatewayProxyRequestEvent event) {
        try {
            return new APIGatewayProxyResponseEvent()
                    .withStatusCode(201)
                    .withBody(json.writeValueAsString(json.readTree(event.getBody())));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
