package dev.drawdown.processors;

/** All that is known of a card. Its number never reaches us. */
public record SavedCard(String id, Processor.Kind provider, String brand, String last4, long expMonth, long expYear) {}
