package dev.drawdown.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.drawdown.api.Route;
import dev.drawdown.api.Routes;
import dev.drawdown.http.Json;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.http.Response;
import dev.drawdown.tenants.Operator;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;

/** The routes that take no key. None of them touches the store. */
@Singleton
public final class ReferenceRoutes implements Routes {
    private final Operator operator;

    public ReferenceRoutes(Operator operator) {
        this.operator = operator;
    }

    record Health(String status) {}

    record ErrorView(String type, int status, String title, String description) {}

    @Override
    public List<Route> routes() {
        return List.of(
                Route.open("/health", variables -> Response.json(200, Json.write(new Health("ok")))),
                Route.open("/openapi.yaml", variables -> Response.of(200, "application/yaml", description())),
                Route.open("/errors/{slug}", variables -> explain(requireNonNull(variables.get("slug")))));
    }

    private Response explain(String slug) {
        ProblemType type = Stream.of(ProblemType.values())
                .filter(candidate -> candidate.slug().equals(slug))
                .findFirst()
                .orElseThrow(() -> Problem.of(
                        ProblemType.NOT_FOUND,
                        "There is no error " + Problem.quote(slug) + ". /openapi.yaml lists them."));
        return Response.json(
                200,
                Json.write(new ErrorView(
                        type.uri(operator.problemBaseUrl()), type.status(), type.title(), type.advice())));
    }

    private static String description() {
        try (InputStream in = requireNonNull(ReferenceRoutes.class.getResourceAsStream("/openapi.yaml"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
