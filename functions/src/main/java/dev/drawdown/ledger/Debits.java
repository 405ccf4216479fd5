package dev.drawdown.ledger;

import java.util.function.Predicate;

/** Credits being spent. */
public final class Debits {
    private Debits() {}

    /** The very decision that {@link #use} makes. */
    public static Quote check(Account account, Tariff tariff, long units, long overdraftMc) {
        return new Book(account).quote(tariff.cost(account, units).amountMc(), tariff::payableFrom, overdraftMc);
    }

    public static Posting use(Account account, Tariff tariff, long units, long overdraftMc) {
        Price.Cost cost = tariff.cost(account, units);
        Book book = spend(account, EntryType.USAGE, cost.amountMc(), tariff::payableFrom, overdraftMc);
        book.setMeter(tariff.metric(), cost.meter());
        return book.close();
    }

    /** A debit with no metric, which blocks that are kept for certain metrics do not pay. */
    public static Posting charge(Account account, long amountMc, long overdraftMc) {
        return spend(
                        account,
                        EntryType.CHARGE,
                        amountMc,
                        terms -> terms.metrics().isEmpty(),
                        overdraftMc)
                .close();
    }

    private static Book spend(
            Account account, EntryType type, long amountMc, Predicate<BlockTerms> mayPay, long overdraftMc) {
        Book book = new Book(account);
        book.quote(amountMc, mayPay, overdraftMc).require();
        book.debit(type, amountMc, book.pick(amountMc, mayPay));
        return book;
    }
}
