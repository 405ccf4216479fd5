package dev.drawdown.hosted;

import dev.drawdown.api.Exchange;
import dev.drawdown.api.Failures;
import dev.drawdown.http.Problem;
import dev.drawdown.http.Response;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import jakarta.inject.Singleton;
import java.util.Map;

/** Fills in a template, which escapes every value for the place where it stands. */
@Singleton
final class Renderer {
    /** A page's URL may hold a token, so only the origin is ever told. With no-referrer a browser may send {@code Origin: null}. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Type", "text/html; charset=utf-8",
            "Referrer-Policy", "strict-origin",
            "X-Frame-Options", "DENY",
            "X-Robots-Tag", "noindex");

    private final TemplateEngine engine =
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, "dev.drawdown.templates");

    Response page(String template, Object model) {
        return page(template, model, Policy.STRICT);
    }

    Response page(String template, Object model, Policy policy) {
        StringOutput html = new StringOutput();
        engine.render(template + ".jte", model, html);
        return new Response(200, HEADERS, html.toString()).with(Map.of("Content-Security-Policy", policy.header()));
    }

    Response trouble(Exchange exchange, Frame frame, RuntimeException failure) {
        if (!(failure instanceof Problem)) {
            exchange.failed(failure);
        }
        Problem problem = Failures.explain(failure);
        String requestId = exchange.request().id();
        TroublePage page = TroublePage.of(frame, problem, requestId);
        // Only its Retry-After is kept.
        Map<String, String> headers = problem.toResponse("", requestId, "").headers();
        Response html = page("trouble", page);
        return new Response(page.status(), headers, html.body()).with(html.headers());
    }
}
