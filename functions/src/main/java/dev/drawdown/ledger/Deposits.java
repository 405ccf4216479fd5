package dev.drawdown.ledger;

import java.time.Instant;
import java.util.List;

/** Wallet credits that are set aside for a purchase. They are a hold with no metric. */
public final class Deposits {
    private Deposits() {}

    /** Its number is the new account's {@link Account#holdsOpened}. Like a purchase, it is never on credit. */
    public static Account open(Account account, long amountMc, Instant until) {
        Book book = new Book(account);
        book.quote(Millicredits.inRange(amountMc), BlockTerms::paysForPurchases, 0)
                .require();
        if (account.holds().size() >= Account.MAX_HOLDS) {
            throw Refusal.of(Refusal.Reason.TOO_MANY_HOLDS);
        }
        book.openHold(Hold.NO_METRIC, 0, amountMc, book.pick(amountMc, BlockTerms::paysForPurchases), until);
        return book.close().account();
    }

    /** What a purchase could cost now. */
    public static long spendableMc(Account account) {
        return new Book(account).quote(0, BlockTerms::paysForPurchases, 0).availableMc();
    }

    /** What holds of any kind have pinned of the credits that could pay for purchases. */
    public static long lockedMc(Account account) {
        Book book = new Book(account);
        return account.blocks().stream()
                .filter(block -> block.terms().paysForPurchases())
                .mapToLong(block -> block.remainingMc() - book.freeMc(block))
                .sum();
    }

    /**
     * Pays from the deposit's own pins, whatever debt has arisen since and even in blocks that have been cut short, and any more from the
     * wallet. The rest of the deposit comes free.
     */
    public static Posting spend(Account account, Hold deposit, long priceMc) {
        Book book = new Book(account);
        book.quote(Math.max(0, Millicredits.inRange(priceMc) - deposit.amountMc()), BlockTerms::paysForPurchases, 0)
                .require();
        List<Share> from = book.pickFrom(deposit, priceMc, BlockTerms::paysForPurchases);
        book.removeHold(deposit);
        book.debit(EntryType.PURCHASE, priceMc, from);
        book.expireFreed();
        return book.close();
    }
}
