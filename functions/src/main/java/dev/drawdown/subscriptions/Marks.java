package dev.drawdown.subscriptions;

import dev.drawdown.accounts.CustomerId;
import dev.drawdown.accounts.Draft;
import dev.drawdown.plans.Variant;
import dev.drawdown.store.Codec;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Document;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import java.util.Optional;

/** What a customer has had of a plan, so that they do not get it again by subscribing again. */
final class Marks {
    private static final Codec<FreePeriod> FREE = new Codec<>(FreePeriod.class, 1);

    record FreePeriod(Period period) {}

    private Marks() {}

    /** An empty item, once the plan's trial has been had. */
    static Key trial(CustomerId customer, Variant variant) {
        return customer.key("trial#" + variant.planId());
    }

    /** The period of a free variant that was ended early. */
    static Key free(CustomerId customer, Variant variant) {
        return customer.key("free#" + variant.planId());
    }

    static boolean mayTry(Draft draft, Variant variant) {
        return variant.trialDays() > 0
                && draft.read(trial(draft.state().id(), variant)).isEmpty();
    }

    /** Returns whether there was one to take. */
    static boolean takeTrial(Draft draft, Variant variant) {
        boolean may = mayTry(draft, variant);
        if (may) {
            draft.write(
                    new Write.Put(Item.of(trial(draft.state().id(), variant), 1, Document.EMPTY), Condition.ALWAYS));
        }
        return may;
    }

    static void rememberFree(Draft draft, Variant variant, Period period) {
        draft.write(new Write.Put(
                Item.of(free(draft.state().id(), variant), 1, FREE.encode(new FreePeriod(period))), Condition.ALWAYS));
    }

    /** Empty once it is over. */
    static Optional<Period> freePeriod(Draft draft, Variant variant) {
        return draft.read(free(draft.state().id(), variant))
                .map(FREE::decode)
                .map(FreePeriod::period)
                .filter(period -> !period.isOverAt(draft.now()));
    }
}
