package dev.drawdown.accounts;

/**
 * A small record that a capability keeps on the account item, so that a debit sees it at no further read and changes it in the same
 * commit. Every byte is paid for by every debit.
 *
 * @param name its key in the stored account
 */
public record Rider<T>(String name, Class<T> type) {}
