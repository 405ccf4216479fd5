package dev.drawdown.store;

/** The store throttled the call, or it met another transaction. Nothing was written, and trying again may work. */
public final class StoreBusy extends RuntimeException {
    public StoreBusy(String message) {
        super(message, null, false, false);
    }
}
