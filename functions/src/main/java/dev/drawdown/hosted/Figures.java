package dev.drawdown.hosted;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Amounts and times as a person reads them. */
public final class Figures {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private Figures() {}

    /** Exact, with as many decimals as it needs. */
    public static String credits(long millicredits) {
        return credits(millicredits, 0);
    }

    /** With at least this many decimals, for a column. */
    public static String credits(long millicredits, int decimals) {
        String pattern = "%,." + Math.max(decimals, decimals(millicredits)) + "f";
        return (millicredits < 0 ? "−" : "")
                + String.format(
                        Locale.ENGLISH,
                        pattern,
                        BigDecimal.valueOf(millicredits, 3).abs());
    }

    public static String change(long millicredits, int decimals) {
        return (millicredits > 0 ? "+" : "") + credits(millicredits, decimals);
    }

    static int decimals(long millicredits) {
        return Math.max(
                0, BigDecimal.valueOf(millicredits, 3).stripTrailingZeros().scale());
    }

    /** A script rewrites it in the browser's own zone. */
    public static String time(Instant instant) {
        return TIME.format(instant);
    }

    public static String whole(long number) {
        return String.format(Locale.ENGLISH, "%,d", number);
    }
}
