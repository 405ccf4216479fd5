package dev.drawdown.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.drawdown.http.FieldError;
import dev.drawdown.http.Format;
import dev.drawdown.http.Formats;
import dev.drawdown.tenants.Digests;
import java.net.IDN;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * A URL in its one normal form, so that however it was pasted it meets the same rules and counts as the same page.
 *
 * @param origin scheme, host and any unusual port; empty for a bare path
 * @param path with no slash at its end, and so empty for the root
 * @param query with its question mark, or empty
 */
record Address(String origin, String path, String query) {
    static final int MAX_CHARACTERS = 4_096;
    static final Format<Address> FORMAT = Formats.text(MAX_CHARACTERS).map(new Address("", "", ""), text -> parse(text)
            .orElseThrow(() -> new Format.Mismatch(
                    FieldError.Code.INVALID_VALUE, "must be an http or https URL, or a path that starts with /")));

    private static final Set<String> TRACKERS = Set.of(
            "fbclid",
            "gclid",
            "gclsrc",
            "gad_source",
            "gad_campaignid",
            "dclid",
            "gbraid",
            "wbraid",
            "srsltid",
            "msclkid",
            "yclid",
            "twclid",
            "ttclid",
            "li_fat_id",
            "igshid",
            "igsh",
            "mc_cid",
            "mc_eid",
            "mkt_tok",
            "_ga",
            "_gl",
            "_hsenc",
            "_hsmi",
            "ref_src",
            "vero_id");
    private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
    private static final Pattern BARE_HOST = Pattern.compile("[^/:?#\\s]++(:\\d++)?+([/?#].*+)?+", Pattern.DOTALL);

    /** Decoding these would change where the parts of a URL end, or what a second decoding gives. */
    private static final String KEPT_ENCODED = "%/?#&=+";

    /** Reads it as a browser's address bar would. */
    static Optional<Address> parse(String text) {
        String trimmed = text.strip();
        boolean barePath = trimmed.startsWith("/") && !trimmed.startsWith("//");
        String whole = trimmed;
        if (barePath) {
            whole = "https://host" + trimmed;
        } else if (trimmed.startsWith("//")) {
            whole = "https:" + trimmed;
        } else if (BARE_HOST.matcher(trimmed).matches() && trimmed.split("[/?#]", 2)[0].matches(".*[.:].*")) {
            whole = "https://" + trimmed;
        }
        return Optional.ofNullable(HttpUrl.parse(whole))
                .map(url -> new Address(
                        barePath ? "" : originOf(url), withoutEndSlashes(decoded(url.encodedPath())), queryOf(url)));
    }

    /** Takes needless percent-encoding out, and gives letters one Unicode form. */
    static String decoded(String text) {
        String plain = ESCAPES.matcher(text).replaceAll(run -> Matcher.quoteReplacement(decodedRun(run.group())));
        return Normalizer.normalize(plain, Normalizer.Form.NFC);
    }

    /** In its own letters, and in lower case. */
    static String hostOf(String host) {
        return IDN.toUnicode(host.toLowerCase(Locale.ROOT), IDN.ALLOW_UNASSIGNED)
                .replaceFirst("\\.$", "");
    }

    String whole() {
        return origin + path + query;
    }

    /** Stands for it in meters and purchases. 128 bits, since a reader who could make two collide would get one free. */
    String digest() {
        return Digests.sha256(whole()).substring(0, 22);
    }

    private static String originOf(HttpUrl url) {
        String host = url.host().contains(":") ? '[' + url.host() + ']' : hostOf(url.host());
        return url.scheme() + "://" + host + (url.port() == HttpUrl.defaultPort(url.scheme()) ? "" : ":" + url.port());
    }

    private static String queryOf(HttpUrl url) {
        String kept = Stream.of(requireNonNullElse(url.encodedQuery(), "").split("&", -1))
                .map(pair -> decoded(pair.replace('+', ' ')))
                .filter(pair -> !pair.isEmpty() && !isTracker(pair.split("=", 2)[0].toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining("&"));
        return kept.isEmpty() ? "" : '?' + kept;
    }

    private static boolean isTracker(String name) {
        return name.startsWith("utm_") || TRACKERS.contains(name);
    }

    private static String withoutEndSlashes(String path) {
        int end = path.length();
        while (end > 0 && path.charAt(end - 1) == '/') {
            end--;
        }
        return path.substring(0, end);
    }

    /** Bytes that are not UTF-8 stay encoded, so that different ones stay different. */
    private static String decodedRun(String run) {
        try {
            StringBuilder plain = new StringBuilder();
            UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(HexFormat.of().parseHex(run.replace("%", ""))))
                    .chars()
                    .forEach(c -> plain.append(
                            KEPT_ENCODED.indexOf(c) < 0 ? String.valueOf((char) c) : String.format("%%%02X", c)));
            return plain.toString();
        } catch (CharacterCodingException e) {
            return run.toUpperCase(Locale.ROOT);
        }
    }
}
