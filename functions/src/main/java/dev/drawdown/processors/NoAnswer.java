package dev.drawdown.processors;

import dev.drawdown.api.Unreachable;

/** The processor failed or did not answer, so what was asked of it may or may not have happened. */
public final class NoAnswer extends Unreachable {
    public NoAnswer(String message) {
        super("The payment provider", message);
    }
}
