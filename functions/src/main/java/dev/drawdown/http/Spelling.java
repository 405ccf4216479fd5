package dev.drawdown.http;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the name that a caller most likely meant. */
final class Spelling {
    private static final int COMPARED_CHARACTERS = 64;

    private Spelling() {}

    static Optional<String> nearest(String given, Collection<String> known) {
        return known.stream().min(Comparator.comparingInt(name -> distance(given, name)));
    }

    /** Edits between two names. Letter case and separators are free, so {@code unitCost} is no distance from {@code unit_cost}. */
    static int distance(String first, String second) {
        String a = letters(first);
        String b = letters(second);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }

    private static String letters(String name) {
        return name.substring(0, Math.min(name.length(), COMPARED_CHARACTERS))
                .toLowerCase(Locale.ROOT)
                .replace("_", "")
                .replace("-", "");
    }
}
