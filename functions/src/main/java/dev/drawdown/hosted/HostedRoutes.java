package dev.drawdown.hosted;

import static java.util.Objects.requireNonNull;

import dev.drawdown.api.Idempotency;
import dev.drawdown.api.Route;
import dev.drawdown.api.Routes;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.http.Response;
import dev.drawdown.http.Urls;
import dev.drawdown.sessions.Door;
import dev.drawdown.sessions.SignedIn;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The pages and their files. A person is looking, so a failure is a page too. */
@Singleton
public final class HostedRoutes implements Routes {
    private static final String KEY = "publishable_key";

    private final Door door;
    private final AccountPages accountPages;
    private final Assets assets;
    private final Renderer renderer;

    HostedRoutes(Door door, AccountPages accountPages, Assets assets, Renderer renderer) {
        this.door = door;
        this.accountPages = accountPages;
        this.assets = assets;
        this.renderer = renderer;
    }

    @Override
    public List<Route> routes() {
        return List.of(
                page("login", opening -> renderer.page("login", LoginPage.of(opening))),
                page("account", this::account),
                Route.open(
                        Assets.PATH + "/{version}/{file}",
                        variables -> assets.serve(
                                requireNonNull(variables.get("version")), requireNonNull(variables.get("file")))));
    }

    private Route page(String name, Function<Opening, Response> show) {
        return new Route("GET", "/hosted/{" + KEY + "}/" + name, null, Idempotency.IGNORED, (Route.Raw)
                (exchange, route, variables) -> {
                    Frame frame = Frame.anonymous(exchange.request().site(), assets);
                    try {
                        String key = publishableKey(variables.get());
                        var visit = door.enter(exchange, route, variables, key);
                        frame = frame.of(visit.environment(), key);
                        return show.apply(new Opening(visit, frame));
                    } catch (RuntimeException failure) {
                        return renderer.trouble(exchange, frame, failure);
                    }
                });
    }

    /** A secret key is not even looked up, so a page never tells whether one works, and never holds one. */
    private static String publishableKey(Map<String, String> variables) {
        String key = requireNonNull(variables.get(KEY));
        if (!key.startsWith("pk_")) {
            throw Problem.of(ProblemType.NOT_FOUND, "Pages take a publishable key.");
        }
        return key;
    }

    private Response account(Opening opening) {
        String login = opening.url("login");
        SignedIn customer = opening.visit().findCustomer().orElse(null);
        if (customer == null) {
            return opening.mayResume() ? renderer.page("resume", opening.frame()) : Response.redirect(login);
        }
        if (customer.login().suspended()) {
            return Response.redirect(Urls.with(login, "error", "account_suspended"));
        }
        AccountPage page = accountPages.of(opening, customer);
        return renderer.page("account", page, page.policy());
    }
}
