package dev.drawdown.local.testing;

/** The stores that a deployment can run on. */
public enum StoreKind {
    SQLITE,
    DYNAMODB;

    /** For tests of rules that no store changes: SQLite, unless {@code -Ddrawdown.store=DYNAMODB}. */
    public static StoreKind usual() {
        return valueOf(System.getProperty("drawdown.store", SQLITE.name()));
    }

    /** A fresh, empty store. For DynamoDB, see {@link DynamoEndpoint#uri} for when this skips the test. */
    public TestStore create() {
        return new TestStore(this);
    }
}
