package dev.drawdown.hosted;

import dev.drawdown.http.Response;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Map;

/** Fills in a template, which escapes every value for the place where it stands. */
final class Renderer {
    /** Forms are sent by scripts, so one that the browser would send by itself goes nowhere. */
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                    + "form-action 'none'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    /** A page's URL may hold a token, so only the origin is ever told. With no-referrer a browser may send {@code Origin: null}. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Type", "text/html; charset=utf-8",
            "Content-Security-Policy", POLICY,
            "Referrer-Policy", "strict-origin",
            "X-Frame-Options", "DENY",
            "X-Robots-Tag", "noindex");

    private final TemplateEngine engine =
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, "dev.drawdown.hosted.templates");

    Response page(String template, Object model) {
        StringOutput html = new StringOutput();
        engine.render(template + ".jte", model, html);
        return new Response(200, HEADERS, html.toString());
    }
}
