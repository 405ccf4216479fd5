package dev.drawdown.accounts;

/** A way to get credits inside the request that is short of them. It is only asked about accounts that have riders. */
public interface Funding {
    /** Adds credits to a trial draft, which is thrown away unless they make the request succeed. Returns whether it did. */
    boolean fund(Draft trial);
}
