package dev.drawdown.accounts;

import dev.drawdown.clock.Timekeeper;
import dev.drawdown.http.Problem;
import dev.drawdown.http.ProblemType;
import dev.drawdown.store.Store;
import dev.drawdown.tenants.Environment;
import dev.drawdown.tenants.EnvironmentId;
import dev.drawdown.tenants.Tenants;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Books what has fallen due on accounts that nobody is asking about. Runs may overlap, repeat or be missed. */
@Singleton
public final class Sweeper {
    private static final int PAGE = 100;

    private final Tenants tenants;
    private final WritePath writePath;
    private final Timekeeper time;
    private final RandomGenerator random;

    public Sweeper(Tenants tenants, WritePath writePath, Timekeeper time, RandomGenerator random) {
        this.tenants = tenants;
        this.writePath = writePath;
        this.time = time;
        this.random = random;
    }

    /** Returns how many accounts it visited. One that fails is reported, stays due, and holds up no other. */
    public int sweep(Instant deadline, Consumer<RuntimeException> onFailure) {
        List<EnvironmentId> environments = new ArrayList<>(tenants.environmentIds());
        // One tenant's backlog must not always keep the same others waiting.
        Collections.rotate(environments, random.nextInt(environments.size() + 1));
        AtomicInteger visited = new AtomicInteger();
        for (EnvironmentId id : environments) {
            attempt(deadline, onFailure, () -> sweep(tenants.environment(id), deadline, onFailure, visited));
        }
        return visited.get();
    }

    private void sweep(
            Environment environment, Instant deadline, Consumer<RuntimeException> onFailure, AtomicInteger visited) {
        Instant now = environment.now();
        Store.Due after = null;
        do {
            List<Store.Due> page = environment.store().due(now, after, PAGE);
            for (Store.Due due : page) {
                attempt(deadline, onFailure, () -> {
                    wake(environment, CustomerId.owning(due.key()).orElseThrow());
                    visited.incrementAndGet();
                });
            }
            after = page.size() < PAGE ? null : page.get(PAGE - 1);
        } while (after != null && time.now().isBefore(deadline));
    }

    private void wake(Environment environment, CustomerId id) {
        Target target = new Target(
                id, () -> Problem.of(ProblemType.NOT_FOUND, "Customer " + id + " is due but has no account."), null);
        writePath.run(environment, Work.of(target, null, draft -> {
            draft.wake();
            return Accounts.DONE;
        }));
    }

    private void attempt(Instant deadline, Consumer<RuntimeException> onFailure, Runnable work) {
        try {
            if (time.now().isBefore(deadline)) {
                work.run();
            }
        } catch (RuntimeException e) {
            onFailure.accept(e);
        }
    }
}
