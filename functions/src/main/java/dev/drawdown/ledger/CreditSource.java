package dev.drawdown.ledger;

/** Which blocks may pay for a metric. */
public enum CreditSource {
    ANY,
    PLAN,
    WALLET
}
