package dev.drawdown.hosted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.http.Response;
import dev.drawdown.tenants.Digests;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The pages' scripts and styles. Their path holds a digest of them all, so browsers keep them for good and never mix two releases. */
@Singleton
final class Assets {
    static final String PATH = "/hosted/assets";

    private static final List<String> FILES = List.of(
            "base.css",
            "account.css",
            "icon.svg",
            "api.js",
            "forms.js",
            "login.js",
            "account.js",
            "resume.js",
            "billing.css",
            "session.js",
            "notices.js",
            "money.js",
            "stripe.js",
            "buy.js",
            "cards.js",
            "refill.js",
            "plans.js",
            "keys.js",
            "models.js");
    private static final Map<String, String> TYPES =
            Map.of("css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");

    private final Map<String, String> texts = new TreeMap<>();
    private final String version;

    Assets() {
        FILES.forEach(file -> texts.put(file, read(file)));
        version = Digests.sha256(texts.toString()).substring(0, 12);
    }

    String path() {
        return PATH + '/' + version;
    }

    /** During a deployment a page may ask for another release's file. It gets ours, which must then not be kept under that name. */
    Response serve(String wantedVersion, String file) {
        String text = texts.get(file);
        if (text == null) {
            throw Problem.of(ProblemType.NOT_FOUND, "The pages have no file " + Problem.quote(file) + ".");
        }
        Response response =
                Response.of(200, TYPES.get(file.substring(file.indexOf('.') + 1)) + "; charset=utf-8", text);
        return wantedVersion.equals(version)
                ? response.with(Map.of("Cache-Control", "public, max-age=31536000, immutable"))
                : response;
    }

    private static String read(String file) {
        try (InputStream in = requireNonNull(Assets.class.getResourceAsStream("/hosted/" + file), file)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
