package dev.drawdown.dashboard.view;

/** The page of a failure that comes before anybody is known to be signed in. */
public record Outage(Paths paths, String title, String advice) {}
