package dev.drawdown.ledger;

/** What an entry records. */
public enum EntryType {
    GRANT,
    TOPUP,
    USAGE,
    CHARGE,
    ADJUSTMENT,
    REFUND,
    EXPIRY,
    PURCHASE,
    REVERSAL;

    /** Whether the customer consumed something: only such entries can be refunded. */
    public boolean isConsumption() {
        return this == USAGE || this == CHARGE;
    }
}
