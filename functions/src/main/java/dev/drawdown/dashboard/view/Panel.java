package dev.drawdown.dashboard.view;

import java.util.List;

/** One part of a screen. */
public sealed interface Panel
        permits Table,
                Chart,
                FormPanel,
                Panel.Facts,
                Panel.Tiles,
                Panel.Tabs,
                Panel.Search,
                Panel.Steps,
                Panel.Snippet {
    /** A value and what it is. */
    record Fact(String label, Cell value) {}

    /** Values to look up. */
    record Facts(String title, List<Fact> facts) implements Panel {}

    /** Headline figures. */
    record Tiles(List<Fact> tiles) implements Panel {}

    /** Sibling pages, or filters. */
    record Tabs(String title, List<Link> links, String currentHref) implements Panel {}

    /** Leads to the same page, with {@code ?search=}. */
    record Search(String label, String typed) implements Panel {}

    /** What to do first. */
    record Steps(String title, List<Step> steps) implements Panel {}

    /** One thing to do, and where. */
    record Step(String title, String text, boolean done, Link link) {}

    /** Text to copy. */
    record Snippet(String title, String lead, String code) implements Panel {}
}
