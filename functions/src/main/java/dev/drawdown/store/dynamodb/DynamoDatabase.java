package dev.drawdown.store.dynamodb;

import dev.drawdown.store.Database;
import dev.drawdown.store.Item;
import dev.drawdown.store.Space;
import dev.drawdown.store.Store;
import java.util.function.BiConsumer;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** One DynamoDB table, laid out as {@code template.yaml} defines it. */
public final class DynamoDatabase implements Database {
    private final DynamoDbClient client;
    private final String table;

    public DynamoDatabase(DynamoDbClient client, String table) {
        this.client = client;
        this.table = table;
    }

    @Override
    public Store store(Space space) {
        return new DynamoStore(client, table, space);
    }

    @Override
    public void scan(BiConsumer<Space, Item> visitor) {
        try {
            client.scanPaginator(scan -> scan.tableName(table).consistentRead(true)).items().stream()
                    .filter(attributes -> attributes.containsKey(Attributes.DOCUMENT))
                    .forEach(attributes -> {
                        Space space = Attributes.space(attributes);
                        visitor.accept(space, Attributes.item(space, attributes));
                    });
        } catch (SdkException e) {
            throw Failures.ofRead(e);
        }
    }

    @Override
    public void close() {
        client.close();
    }
}
