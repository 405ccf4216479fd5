package dev.drawdown.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Lets threads that need the same resource share one turn at it. Whoever finds it free does the work of all who are
 * waiting, in order of arrival, on its own thread; there is no background thread to freeze or to die.
 */
public final class Combiner<T> {
    private final Consumer<List<T>> worker;
    private List<T> waiting = new ArrayList<>();
    private long turnsStarted;
    private long turnsFinished;

    /** @param worker records each task's outcome in the task itself, and should not throw */
    public Combiner(Consumer<List<T>> worker) {
        this.worker = worker;
    }

    /** Returns once a turn that included the tasks has ended. */
    public void run(List<T> tasks) {
        List<T> turn = tasks.isEmpty() ? tasks : awaitTurn(tasks);
        if (turn.isEmpty()) {
            return;
        }
        // The turn is other threads' work too, so this thread's interrupt must not cut it short.
        boolean interrupted = Thread.interrupted();
        try {
            worker.accept(turn);
        } finally {
            synchronized (this) {
                turnsFinished++;
                notifyAll();
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The tasks that this thread must now do, or none if another thread has done its own. */
    private synchronized List<T> awaitTurn(List<T> tasks) {
        waiting.addAll(tasks);
        long mine = turnsStarted + 1;
        boolean interrupted = false;
        while (turnsFinished < mine && turnsStarted > turnsFinished) {
            try {
                wait();
            } catch (InterruptedException e) {
                // Another thread may be committing these tasks, so leaving now would lose their outcome.
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (turnsFinished >= mine) {
            return List.of();
        }
        turnsStarted++;
        List<T> turn = waiting;
        waiting = new ArrayList<>();
        return turn;
    }
}
