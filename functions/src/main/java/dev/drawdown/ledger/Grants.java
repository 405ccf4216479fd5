package dev.drawdown.ledger;

import java.util.List;
import java.util.Map;

/** Credits coming in. */
public final class Grants {
    private Grants() {}

    /** Pays debt first, and puts the rest in a new block. */
    public static Posting grant(Account account, EntryType type, long amountMc, BlockTerms terms) {
        if (terms.expiredBy(account.asOf())) {
            throw Refusal.of(Refusal.Reason.EXPIRY_HAS_PASSED);
        }
        long keptMc = amountMc - Math.min(amountMc, account.debtMc());
        if (keptMc > 0 && account.blocks().size() >= Account.MAX_BLOCKS) {
            throw Refusal.of(Refusal.Reason.TOO_MANY_BLOCKS);
        }
        Book book = new Book(account);
        long number = book.nextSequence();
        book.credit(
                type, amountMc, keptMc == 0 ? List.of() : List.of(new Share(number, keptMc)), Map.of(number, terms));
        return book.close();
    }

    /** An operator's correction. Upwards it is a wallet block; downwards it reaches every block, and never makes debt. */
    public static Posting adjust(Account account, long deltaMc) {
        if (deltaMc > 0) {
            return grant(account, EntryType.ADJUSTMENT, deltaMc, BlockTerms.WALLET);
        }
        if (-deltaMc > account.effectiveMc()) {
            throw new Refusal(Refusal.Reason.ADJUSTMENT_EXCEEDS_BALANCE, -deltaMc, account.effectiveMc());
        }
        Book book = new Book(account);
        book.debit(EntryType.ADJUSTMENT, -deltaMc, book.pick(-deltaMc, terms -> true));
        return book.close();
    }
}
