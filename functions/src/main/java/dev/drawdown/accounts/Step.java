package dev.drawdown.accounts;

import dev.drawdown.api.Claim;
import dev.drawdown.api.Reply;
import dev.drawdown.http.Problem;
import dev.drawdown.store.Item;
import dev.drawdown.store.Key;
import dev.drawdown.store.Write;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One job, decided but not yet committed.
 *
 * @param after null if there is still no such customer
 * @param changesAccount whether it has anything to commit but its idempotency record
 * @param restsOnRead whether the command changed nothing, so that no condition of its own vouches for what it read
 */
record Step(
        Job job,
        Outcome outcome,
        @Nullable AccountState after,
        List<Write> writes,
        boolean changesAccount,
        boolean restsOnRead) {
    static Step decide(Job job, @Nullable AccountState before, Map<Key, Item> reads, Instant now) {
        try {
            return before == null ? openAndRun(job, reads, now) : run(job, before, reads, false);
        } catch (RuntimeException refusalOrFault) {
            return new Step(job, new Outcome.Failed(refusalOrFault), before, List.of(), false, true);
        }
    }

    private static Step run(Job job, AccountState before, Map<Key, Item> reads, boolean isNew) {
        Claim claim = job.work().claim();
        Draft draft =
                new Draft(job.environment().settings(), before, claim == null ? null : claim.text(), reads, isNew);
        Reply reply = job.work().command().decide(draft);
        List<Write> writes = new ArrayList<>(draft.writes());
        if (claim != null) {
            writes.add(claim.record(reply));
        }
        boolean changes = draft.changesAnything();
        return new Step(job, new Outcome.Answered(reply), draft.state(), writes, changes, !changes);
    }

    /** A customer is created despite some refusals, unless the key of the request is taken. */
    private static Step openAndRun(Job job, Map<Key, Item> reads, Instant now) {
        Target target = job.work().target();
        Target.Opener opener = target.opener();
        if (opener == null) {
            throw target.missing().get();
        }
        Draft opening = new Draft(
                job.environment().settings(),
                AccountState.opened(target.id(), opener.externalId(), now),
                null,
                Map.of(),
                true);
        opener.open().accept(opening);
        List<Write> writes = new ArrayList<>(opening.writes());
        try {
            Step step = run(job, opening.state(), reads, true);
            writes.addAll(step.writes);
            return new Step(job, step.outcome, step.after, writes, true, false);
        } catch (Problem refusal) {
            if (refusal.isInvalidInput() || (refusal.type().status() != 402 && !opener.despiteAnyRefusal())) {
                throw refusal;
            }
            if (job.work().claim() != null) {
                writes.add(job.work().claim().requireFree());
            }
            return new Step(job, new Outcome.Failed(refusal), opening.state(), writes, true, false);
        }
    }
}
