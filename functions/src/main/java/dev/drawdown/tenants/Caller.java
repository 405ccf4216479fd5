package dev.drawdown.tenants;

/** Whose request this is. */
public record Caller(Environment environment, ApiKey key) {}
