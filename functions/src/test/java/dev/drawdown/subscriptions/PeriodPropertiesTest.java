package dev.drawdown.subscriptions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drawdown.plans.Almanac;
import dev.drawdown.plans.Cycle;
import java.time.Instant;
import java.time.ZonedDateTime;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class PeriodPropertiesTest {
    @Provide
    Arbitrary<ZonedDateTime> anchors() {
        return Almanac.anchors();
    }

    @Provide
    Arbitrary<Cycle> cycles() {
        return Arbitraries.of(Cycle.DAY, Cycle.WEEK, Cycle.MONTH, Cycle.YEAR);
    }

    @Property(seed = "1", tries = 200)
    void periodsJoinExactlyAndNeverDrift(@ForAll("anchors") ZonedDateTime anchor, @ForAll("cycles") Cycle cycle) {
        Period period = Period.first(cycle, anchor.getZone(), anchor.toInstant());
        Instant start = anchor.toInstant();
        for (int count = 1; count <= 50; count++) {
            Instant end = Almanac.boundary(cycle, anchor, count);
            assertSpans(period, start, end);
            period = period.next(cycle, anchor.getZone(), end);
            start = end;
        }
    }

    @Property(seed = "2", tries = 500)
    void afterAGapTheNextPeriodIsTheOneThatHoldsThePresent(
            @ForAll("anchors") ZonedDateTime anchor,
            @ForAll("cycles") Cycle cycle,
            @ForAll @IntRange(min = 1, max = 60) int over,
            @ForAll boolean atItsVeryEnd) {
        Instant start = Almanac.boundary(cycle, anchor, over);
        Instant end = Almanac.boundary(cycle, anchor, over + 1);
        Period first = Period.first(cycle, anchor.getZone(), anchor.toInstant());

        assertSpans(first.next(cycle, anchor.getZone(), atItsVeryEnd ? end.minusMillis(1) : start), start, end);
    }

    @Property(seed = "3", tries = 500)
    void aTrialLastsCalendarDaysAndPeriodsCountFromItsEnd(
            @ForAll("anchors") ZonedDateTime anchor,
            @ForAll("cycles") Cycle cycle,
            @ForAll @IntRange(min = 1, max = 90) int days) {
        Instant end = Almanac.boundary(Cycle.DAY, anchor, days);
        Period trial = Period.trial(anchor.getZone(), anchor.toInstant(), days);

        assertSpans(trial, anchor.toInstant(), end);
        assertSpans(
                trial.next(cycle, anchor.getZone(), end),
                end,
                Almanac.boundary(cycle, end.atZone(anchor.getZone()), 1));
    }

    @Property(seed = "4", tries = 500)
    void aChangeKeepsTheDayUnlessItChangesTheCycle(
            @ForAll("anchors") ZonedDateTime anchor, @ForAll("cycles") Cycle present, @ForAll("cycles") Cycle next) {
        Instant change = Almanac.boundary(present, anchor, 1);
        Period first = Period.first(present, anchor.getZone(), anchor.toInstant());

        assertSpans(
                first.followedBy(present, next).next(next, anchor.getZone(), change),
                change,
                present == next
                        ? Almanac.boundary(next, anchor, 2)
                        : Almanac.boundary(next, change.atZone(anchor.getZone()), 1));
    }

    private static void assertSpans(Period period, Instant start, Instant end) {
        assertThat(period.start()).isEqualTo(start);
        assertThat(period.end()).isEqualTo(end);
        assertThat(period.isOverAt(end.minusMillis(1))).isFalse();
        assertThat(period.isOverAt(end)).isTrue();
    }
}
