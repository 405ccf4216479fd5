package dev.drawdown.local.transfer;

/** An export or an import will not go on. The message says why, to the operator. */
public final class TransferRefused extends RuntimeException {
    TransferRefused(String message) {
        super(message);
    }
}
