package dev.drawdown.subscriptions;

import dev.drawdown.accounts.CustomerId;
import dev.drawdown.plans.Variant;
import dev.drawdown.tenants.Environment;

/** Whoever bills the subscriptions that were bought through checkout. Changes to them are made there, and then followed here. */
public interface Master {
    /** What a request asks for. */
    sealed interface Wish {}

    /** Now, or when the period ends. */
    record Cancel(boolean immediately) implements Wish {}

    /** To another variant. */
    record Change(Variant from, Variant to, boolean atPeriodEnd) implements Wish {}

    /** Stops the billing. */
    record Pause() implements Wish {}

    /** Ends a pause, and calls off a cancellation. */
    record Resume() implements Wish {}

    /** Returns once the subscription here shows the change. */
    void grant(Environment environment, CustomerId customer, String masterId, Wish wish);
}
