package dev.drawdown.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.drawdown.api.Reply;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.ledger.Account;
import dev.drawdown.ledger.Entry;
import dev.drawdown.ledger.EntryType;
import dev.drawdown.ledger.Posting;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import dev.drawdown.tenants.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An account that has caught up, and what one command wants to commit with it. */
public final class Draft {
    /** Half of an item's 400 KB, which leaves room for all that must never be refused: settling, expiry, debt. */
    private static final int CEILING_BYTES = 200 * 1024;

    /** Usage of a metric that the customer has not used before may add a counter, and goes on working past the ceiling. */
    private static final int METER_CEILING_BYTES = 300 * 1024;

    private final Settings settings;
    private final @Nullable String idempotencyKey;
    private final Map<Key, Item> reads;
    private final boolean isNew;
    private final List<Write> writes = new ArrayList<>();
    private final AccountState before;
    private AccountState state;

    Draft(Settings settings, AccountState state, @Nullable String idempotencyKey, Map<Key, Item> reads, boolean isNew) {
        this.settings = settings;
        this.before = state;
        this.state = state;
        this.idempotencyKey = idempotencyKey;
        this.reads = reads;
        this.isNew = isNew;
    }

    public AccountState state() {
        return state;
    }

    public Account account() {
        return state.account();
    }

    /** The time at which the command takes effect. */
    public Instant now() {
        return account().asOf();
    }

    public long overdraftMc() {
        return state.overage().overdraftMcUnder(settings);
    }

    /** Whether this very request creates the customer. */
    public boolean isNew() {
        return isNew;
    }

    /** One of the work's {@link Work#reads}. */
    public Optional<Item> read(Key key) {
        return Optional.ofNullable(reads.get(key));
    }

    /** Books a posting. The note goes on its entries, except on the expiries that follow from them. */
    public List<Booked> post(Posting posting, Note note) {
        hold(posting.account());
        List<Booked> booked = new ArrayList<>();
        for (Entry entry : posting.entries()) {
            Booked line = entry.type() == EntryType.EXPIRY
                    ? new Booked(entry, null, Note.NONE)
                    : new Booked(entry, idempotencyKey, note);
            writes.add(line.insert(state.id()));
            booked.add(line);
        }
        return booked;
    }

    /** Asks one of the ledger's rules, books what it decides, and answers with the entry. */
    public Reply postWithReceipt(String amountField, Note note, Function<Account, Posting> rule) {
        Booked booked = post(Refusals.explaining(amountField, () -> rule.apply(account())), note)
                .get(0);
        return Receipt.reply(state, booked);
    }

    /** Opens or extends a hold, which makes no entry. */
    public void hold(Account changed) {
        AccountState next = state.with(changed);
        if (changed.blocks().size() > account().blocks().size()
                || changed.holds().size() > account().holds().size()) {
            requireRoom(next, CEILING_BYTES);
        } else if (changed.meters().size() > account().meters().size()
                && changed.holds().size() == account().holds().size()) {
            requireRoom(next, METER_CEILING_BYTES);
        }
        state = next;
    }

    public void setOverage(Overage overage) {
        state = state.with(overage);
    }

    /** Adds another item to the commit. */
    public void write(Write write) {
        writes.add(write);
    }

    /** Lets the commit set the sweeper's next visit afresh, if this one was due. */
    void wake() {
        if (state.wakeAt() != null && !state.wakeAt().isAfter(now())) {
            state = state.awake();
        }
    }

    List<Write> writes() {
        return writes;
    }

    boolean changesAnything() {
        return !writes.isEmpty() || !state.equals(before);
    }

    private static void requireRoom(AccountState next, int ceilingBytes) {
        int bytes = StoredAccount.encode(next).document().json().getBytes(UTF_8).length;
        if (bytes > ceilingBytes) {
            throw Problem.of(
                    ProblemType.CONFLICT,
                    "The customer's blocks, holds and counters would take " + bytes + " bytes, and the limit is "
                            + ceilingBytes + ". Let some blocks be spent or expire, or settle some reservations.");
        }
    }
}
