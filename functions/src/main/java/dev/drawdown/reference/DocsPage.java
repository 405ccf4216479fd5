package dev.drawdown.reference;

import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.http.Request;
import dev.drawdown.http.Response;
import dev.drawdown.tenants.Digests;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.micronaut.core.util.SupplierUtil;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Swagger UI over openapi.yaml. Its files are read only when they are asked for, since the library is 2 MB that no other route needs. */
final class DocsPage {
    private static final String OWN = "/reference/";
    private static final String LIBRARY = "/META-INF/resources/webjars/swagger-ui/5.35.1/";
    private static final Map<String, String> FOLDERS =
            Map.of("docs.js", OWN, "docs.css", OWN, "swagger-ui-bundle.js", LIBRARY, "swagger-ui.css", LIBRARY);

    /** People type secret keys into this page, so it can send them nowhere but here. The library's icons are data URLs. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; "
                    + "form-action 'none'; base-uri 'none'; frame-ancestors 'none'",
            "Referrer-Policy",
            "same-origin");

    /** In the files' path, so that browsers keep them for good and never mix two releases. */
    private final Supplier<String> version = SupplierUtil.memoized(() -> Digests.sha256(FOLDERS.entrySet().stream()
                    .map(file -> file.getValue().equals(OWN) ? Resources.read(OWN + file.getKey()) : file.getValue())
                    .sorted()
                    .collect(Collectors.joining()))
            .substring(0, 12));

    Response page(Request request) {
        String base = request.site().basePath();
        return Response.of(200, "text/html; charset=utf-8", Template.render(base, base + "/docs/" + version.get()))
                .with(HEADERS);
    }

    Response file(String wantedVersion, String file) {
        String folder = FOLDERS.get(file);
        if (folder == null) {
            throw Problem.of(ProblemType.NOT_FOUND, "The reference has no file " + Problem.quote(file) + ".");
        }
        String type = file.endsWith(".js") ? "text/javascript" : "text/css";
        String caching = wantedVersion.equals(version.get()) ? "public, max-age=31536000, immutable" : "no-store";
        return Response.of(200, type + "; charset=utf-8", Resources.read(folder + file))
                .with(Map.of("Cache-Control", caching));
    }

    /** A class of its own, so that no function loads the template engine as it starts. */
    private static final class Template {
        static String render(String base, String files) {
            StringOutput html = new StringOutput();
            TemplateEngine.createPrecompiled(null, ContentType.Html, null, "dev.drawdown.templates")
                    .render("docs.jte", Map.<String, Object>of("base", base, "files", files), html);
            return html.toString();
        }
    }
}
