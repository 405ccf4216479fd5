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

    /** The decision that {@link #charge} makes. */
    public static Quote checkCharge(Account account, long amountMc, long overdraftMc) {
        return new Book(account).quote(amountMc, Debits::paysForAnything, overdraftMc);
    }

    /** A debit with no metric, which blocks that are kept for certain metrics do not pay. */
    public static Posting charge(Account account, long amountMc, long overdraftMc) {
        return spend(account, EntryType.CHARGE, amountMc, Debits::paysForAnything, overdraftMc)
                .close();
    }

    /** The price of a package or of tokens: from the wallet alone, and never on credit. */
    public static Posting purchase(Account account, long priceMc) {
        return spend(account, EntryType.PURCHASE, Millicredits.inRange(priceMc), BlockTerms::paysForPurchases, 0)
                .close();
    }

    private static boolean paysForAnything(BlockTerms terms) {
        return terms.metrics().isEmpty();
    }

    private static Book spend(
            Account account, EntryType type, long amountMc, Predicate<BlockTerms> mayPay, long overdraftMc) {
        Book book = new Book(account);
        book.quote(amountMc, mayPay, overdraftMc).require();
        book.debit(type, amountMc, book.pick(amountMc, mayPay));
        return book;
    }
}
