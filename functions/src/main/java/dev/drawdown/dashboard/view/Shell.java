package dev.drawdown.dashboard.view;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A screen, inside what every page of a signed-in admin has.
 *
 * @param notice what has just been done
 */
public record Shell(
        Paths paths, Seat seat, Section section, @Nullable String notice, Screen screen) {
    /** Who is signed in, and where. */
    public record Seat(String tenantName, String email, String csrf, boolean test) {}

    public List<Section> menu() {
        return Stream.of(Section.values())
                .filter(each -> seat.test || each != Section.CLOCK)
                .toList();
    }

    /** The same section of an environment. Ids mean nothing in the other one. */
    public String switchTo(String mode) {
        return paths.home()
                + '/'
                + mode
                + '/'
                + (section == Section.CLOCK && mode.equals("live") ? Section.OVERVIEW : section).page();
    }
}
