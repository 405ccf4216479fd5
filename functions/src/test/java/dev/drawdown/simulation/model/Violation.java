package dev.drawdown.simulation.model;

/** A check failed. It is an error, so that no handler in the service mistakes it for a failure to answer 500 for. */
public final class Violation extends AssertionError {
    public Violation(String check, String detail) {
        super("Broken: " + check + ". " + detail);
    }
}
