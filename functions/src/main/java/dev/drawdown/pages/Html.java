package dev.drawdown.pages;

import dev.drawdown.api.Exchange;
import dev.drawdown.api.Failures;
import dev.drawdown.http.Problem;
import dev.drawdown.http.Response;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** Fills in a template, which escapes every value for the place where it stands. */
public final class Html {
    /** A page's URL may hold a token, so only the origin is ever told. With no-referrer a browser may send {@code Origin: null}. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Type", "text/html; charset=utf-8",
            "Referrer-Policy", "strict-origin",
            "X-Frame-Options", "DENY",
            "X-Robots-Tag", "noindex");

    private static final TemplateEngine ENGINE =
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, "dev.drawdown.templates");

    private Html() {}

    public static Response page(String template, Object model, Policy policy) {
        StringOutput html = new StringOutput();
        ENGINE.render(template + ".jte", model, html);
        return new Response(200, HEADERS, html.toString()).with(Map.of("Content-Security-Policy", policy.header()));
    }

    /** What to tell the person of a failure. One that is ours goes to the log too. */
    public static Problem explain(Exchange exchange, RuntimeException failure) {
        if (!(failure instanceof Problem)) {
            exchange.failed(failure);
        }
        return Failures.explain(failure);
    }

    /** The page that tells of a problem, with its {@code Retry-After}. */
    public static Response refusing(int status, Problem problem, Response page) {
        return new Response(status, problem.toResponse("", "", "").headers(), page.body()).with(page.headers());
    }
}
