package dev.drawdown.processors;

import java.time.Instant;

/**
 * One try at one card.
 *
 * @param id ours, from which the idempotency key is made
 * @param payerId the processor's id for the customer
 * @param sentAt by real time, which is what the processor goes by
 */
public record Charge(String id, String payerId, String cardId, long amountCents, String currency, Instant sentAt) {}
