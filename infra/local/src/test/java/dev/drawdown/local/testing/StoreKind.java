package dev.drawdown.local.testing;

/** The stores that a deployment can run on. */
public enum StoreKind {
    SQLITE,
    DYNAMODB;

    /** A fresh, empty store. For DynamoDB, see {@link DynamoEndpoint#uri} for when this skips the test. */
    public TestStore create() {
        return new TestStore(this);
    }
}
