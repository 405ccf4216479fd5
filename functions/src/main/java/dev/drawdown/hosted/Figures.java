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
        BigDecimal credits = BigDecimal.valueOf(millicredits, 3).abs().stripTrailingZeros();
        return (millicredits < 0 ? "−" : "")
                + String.format(Locale.ENGLISH, "%,." + Math.max(0, credits.scale()) + "f", credits);
    }

    public static String change(long millicredits) {
        return (millicredits > 0 ? "+" : "") + credits(millicredits);
    }

    /** A script rewrites it in the browser's own zone. */
    public static String time(Instant instant) {
        return TIME.format(instant);
    }

    static String whole(long number) {
        return String.format(Locale.ENGLISH, "%,d", number);
    }
}
