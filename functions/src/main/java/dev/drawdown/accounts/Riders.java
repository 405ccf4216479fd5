package dev.drawdown.accounts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.drawdown.store.Codec;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The riders of one account. One that nobody asks for is carried along unread. */
public final class Riders {
    static final Riders NONE = new Riders(Map.of());

    private final Map<String, Slot> slots;

    /** Keeps what it last decoded. Threads may race to do so, and get equal values. */
    private static final class Slot {
        private final JsonNode stored;
        private volatile @Nullable Object value;

        Slot(JsonNode stored, @Nullable Object value) {
            this.stored = stored;
            this.value = value;
        }
    }

    private Riders(Map<String, Slot> slots) {
        this.slots = slots;
    }

    static Riders of(@Nullable Map<String, JsonNode> stored) {
        if (stored == null) {
            return NONE;
        }
        Map<String, Slot> slots = new HashMap<>();
        stored.forEach((name, node) -> slots.put(name, new Slot(node, null)));
        return new Riders(slots);
    }

    public <T> Optional<T> get(Rider<T> rider) {
        Slot slot = slots.get(rider.name());
        if (slot == null) {
            return Optional.empty();
        }
        Object value = slot.value;
        if (value == null) {
            value = Codec.fromTree(slot.stored, rider.type());
            slot.value = value;
        }
        return Optional.of(rider.type().cast(value));
    }

    boolean isEmpty() {
        return slots.isEmpty();
    }

    /** This very object if nothing changes, which is how a draft knows. */
    <T> Riders with(Rider<T> rider, @Nullable T value) {
        if (get(rider).equals(Optional.ofNullable(value))) {
            return this;
        }
        Map<String, Slot> changed = new HashMap<>(slots);
        if (value == null) {
            changed.remove(rider.name());
        } else {
            changed.put(rider.name(), new Slot(Codec.toTree(value), value));
        }
        return new Riders(changed);
    }

    @Nullable
    Map<String, JsonNode> stored() {
        if (slots.isEmpty()) {
            return null;
        }
        Map<String, JsonNode> stored = new TreeMap<>();
        slots.forEach((name, slot) -> stored.put(name, slot.stored));
        return stored;
    }
}
