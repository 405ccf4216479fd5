package dev.drawdown.local.transfer;

/** How much an export holds. */
public record Totals(long items, long counters) {
    static Totals of(Line.End end) {
        return new Totals(end.items(), end.counters());
    }

    public long records() {
        return items + counters;
    }

    public String describe() {
        return "Items: " + items + ". Counters: " + counters + ".";
    }
}
