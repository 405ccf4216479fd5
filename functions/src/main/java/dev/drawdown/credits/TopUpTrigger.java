package dev.drawdown.credits;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.drawdown.accounts.AccountState;
import dev.drawdown.accounts.Draft;
import dev.drawdown.accounts.Rider;
import dev.drawdown.accounts.Watcher;
import dev.drawdown.ledger.Deposits;
import dev.drawdown.ledger.EntryType;
import dev.drawdown.ledger.Millicredits;
import dev.drawdown.store.Condition;
import dev.drawdown.store.Document;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The part of auto top-up that runs inside a debit: it notices the threshold, and leaves a note for the worker. It calls nobody. */
@Singleton
public final class TopUpTrigger implements Watcher {
    /** Of the notes, in the customer's partition. */
    public static final String PREFIX = "u#";

    private static final Rider<Setting> RIDER = new Rider<>("top", Setting.class);

    /** What a purchase that was refused would have cost. It is there until one top-up has landed, or the wallet can pay it. */
    private static final Rider<Long> WANTED_MC = new Rider<>("want", Long.class);

    private static final Duration USUAL_WAIT = Duration.ofSeconds(2);

    /** Where auto top-up stands. */
    public enum Phase {
        /** The next fall below the threshold starts an attempt. */
        ARMED,
        UNDER_WAY,
        /** For a retry, a new day or month, the tenant's switch, or the customer. */
        WAITING
    }

    /** All that a debit needs to know. An account has it only while auto top-up is on. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    @JsonPropertyOrder({"thresholdCents", "phase"})
    public record Setting(long thresholdCents, Phase phase) {
        public boolean isCrossed(Draft draft) {
            return draft.account().effectiveMc()
                            < draft.environment().settings().credits().millicreditsFor(thresholdCents)
                    || draft.get(WANTED_MC)
                            .filter(costMc -> isShort(draft, costMc))
                            .isPresent();
        }
    }

    public static Optional<Setting> of(AccountState state) {
        return state.riders().get(RIDER);
    }

    /** Null switches it off. */
    public static void set(Draft draft, @Nullable Setting setting) {
        draft.set(RIDER, setting);
        if (setting == null || setting.phase == Phase.ARMED) {
            draft.set(WANTED_MC, null);
        }
    }

    /** Does nothing while auto top-up is off. */
    public static void enter(Draft draft, Phase phase) {
        of(draft.state()).ifPresent(setting -> set(draft, new Setting(setting.thresholdCents, phase)));
    }

    /** Has the worker look at the customer. The note is due from the start, so the sweeper finds it if the worker does not. */
    public static void summon(Draft draft) {
        Key key = draft.state().id().key(PREFIX + Key.ordinal(draft.state().version() + 1));
        if (draft.read(key).isEmpty()) {
            draft.write(new Write.Put(new Item(key, 1, Document.EMPTY, draft.now(), null), Condition.ALWAYS));
        }
    }

    /** For the draft's present setting. */
    public static void startIfCrossed(Draft draft, Setting setting) {
        if (setting.phase == Phase.ARMED && setting.isCrossed(draft)) {
            enter(draft, Phase.UNDER_WAY);
            summon(draft);
        }
    }

    /**
     * For a purchase that a request is about to make by itself. If the wallet cannot pay, the refusal starts a top-up: nothing else would take
     * the balance down to the threshold. One that is below it already and has started none was put there by a reversal, and stays.
     */
    public static void startIfShort(Draft draft, long costMc) {
        of(draft.state())
                .filter(setting -> setting.phase == Phase.ARMED && !setting.isCrossed(draft))
                .filter(setting -> costMc <= Millicredits.MAX && isShort(draft, costMc))
                .ifPresent(setting -> draft.ifRefused(instead -> {
                    instead.set(WANTED_MC, costMc);
                    startIfCrossed(instead, setting);
                }));
    }

    private static boolean isShort(Draft draft, long costMc) {
        return Deposits.spendableMc(draft.account()) < costMc;
    }

    /** A refund or a dispute starts nothing: the customer who just got money back must not be charged for it. */
    @Override
    public void closing(AccountState before, Draft draft) {
        Setting setting = of(draft.state()).orElse(null);
        if (setting == null) {
            return;
        }
        boolean news = draft.account().effectiveMc() < before.account().effectiveMc()
                || !of(before).equals(Optional.of(setting));
        if (news && !draft.hasBooked(EntryType.REVERSAL)) {
            startIfCrossed(draft, setting);
        }
    }

    @Override
    public Optional<Duration> creditsExpected(AccountState state) {
        return of(state).filter(setting -> setting.phase == Phase.UNDER_WAY).map(setting -> USUAL_WAIT);
    }
}
