package dev.drawdown.access;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turns a rule's text into a test of addresses. The text is normalised as they are, so it too may be pasted. */
final class UrlPatterns {
    static final int MAX_CHARACTERS = 500;

    private static final Pattern HEAD = Pattern.compile("([a-zA-Z*]++://)?+([^/?#]*+)(.*+)", Pattern.DOTALL);

    private UrlPatterns() {}

    /** A bare path is equal on any host. */
    static Predicate<Address> equalTo(String text) {
        Address wanted = Address.parse(text).orElseThrow();
        return address -> (wanted.origin().isEmpty() || wanted.origin().equals(address.origin()))
                && wanted.path().equals(address.path())
                && wanted.query().equals(address.query());
    }

    /** Text with no scheme may or may not start with a host, so it is tried as both. */
    static Predicate<Address> containing(String text) {
        List<Glob> globs = Stream.of(Address.decoded(text), normal(text))
                .distinct()
                .map(Glob::containing)
                .toList();
        return address -> spellings(address.origin(), address, false)
                .anyMatch(url -> globs.stream().anyMatch(glob -> glob.matches(url)));
    }

    /** It may start at the scheme, the host or the path. One that fits the path fits it with any query. */
    static Predicate<Address> matching(String text) {
        boolean hasScheme = text.contains("://");
        Glob glob = Glob.of(
                text.startsWith("*") && !text.startsWith("*.") && !hasScheme ? Address.decoded(text) : normal(text));
        return address -> {
            String start = hasScheme
                    ? address.origin()
                    : text.startsWith("/") ? "" : address.origin().replaceFirst(".*://", "");
            return spellings(start, address, true).anyMatch(glob::matches);
        };
    }

    /** With and without the trailing slash, which makes no difference. */
    private static Stream<String> spellings(String start, Address address, boolean alsoWithoutQuery) {
        return Stream.of(address.query(), alsoWithoutQuery ? "" : address.query())
                .distinct()
                .flatMap(query -> Stream.of(start + address.path() + query, start + address.path() + '/' + query));
    }

    private static String normal(String text) {
        Matcher parts = HEAD.matcher(text);
        if (!parts.matches() || (parts.group(1) == null && !parts.group(2).contains("."))) {
            return Address.decoded(text);
        }
        String scheme = requireNonNullElse(parts.group(1), "").toLowerCase(Locale.ROOT);
        String host = parts.group(2).replaceFirst(scheme.equals("http://") ? ":80$" : ":443$", "");
        return scheme + Address.decoded(Address.hostOf(host) + parts.group(3));
    }
}
