package dev.drawdown.dashboard.journal;

import dev.drawdown.api.Page;
import dev.drawdown.api.Pager;
import dev.drawdown.store.Codec;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import dev.drawdown.tenants.Codes;
import dev.drawdown.tenants.Environment;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An environment's deeds. Each is written down before it is done, so no crash leaves a change that nobody made. */
public final class Journal {
    private static final String PARTITION = "activity";
    private static final Codec<Deed> CODEC = new Codec<>(Deed.class, 1);

    private final Environment environment;

    public Journal(Environment environment) {
        this.environment = environment;
    }

    /** The id is one from {@link Codes#ordered}. */
    public void begin(String id, Deed deed) {
        put(Item.of(key(id), 1, CODEC.encode(deed)));
    }

    public void finish(String id, Deed deed, @Nullable String href) {
        put(Item.of(key(id), 2, CODEC.encode(deed.finished(href))));
    }

    /** For one that changed nothing after all. */
    public void strike(String id) {
        environment.store().commit(List.of(new Write.Delete(key(id), Condition.ALWAYS)));
    }

    /** The id may be any text. */
    public Optional<Deed> find(String id) {
        return id.matches("[a-z0-9]{" + Codes.ORDERED_CHARACTERS + "}")
                ? environment.store().get(key(id)).map(CODEC::decode)
                : Optional.empty();
    }

    public Page<Deed> page(Pager.Wish wish) {
        return new Pager(environment, PARTITION, wish)
                .page(Pager.Range.of(PARTITION, ""))
                .map(CODEC::decode);
    }

    private void put(Item item) {
        environment.store().commit(List.of(new Write.Put(item, Condition.ALWAYS)));
    }

    private static Key key(String id) {
        return new Key(PARTITION, id);
    }
}
