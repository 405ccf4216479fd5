package dev.drawdown.bench;

import static java.util.Objects.requireNonNull;

import dev.drawdown.bench.process.Missing;
import dev.drawdown.bench.process.Workspace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs benchmarks by name. Exits 1 if a target was missed, and 2 if a benchmark could not run or its work was not done. */
public final class Main {
    private static final int MISSED = 1;
    private static final int FAILED = 2;
    private static final Map<String, Benchmark> ALL = new LinkedHashMap<>();

    static {
        ALL.put("spread", new Throughput(1_000, 0.6));
        ALL.put("hot", new Throughput(1, 1.0));
        ALL.put("start", new ColdStart());
        ALL.put("age", new Age());
        ALL.put("scale", new Scale());
        ALL.put("heap", new Heap());
        ALL.put("writers", Contention.singly());
        ALL.put("batches", Contention.inBatches());
    }

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        List<String> names = arguments.length == 0 ? List.copyOf(ALL.keySet()) : List.of(arguments);
        if (!ALL.keySet().containsAll(names)) {
            System.err.println("Usage: infra/bench/run [name...]\nNames: " + String.join(" ", ALL.keySet()));
            System.exit(FAILED);
        }
        if (names.size() == 1) {
            System.exit(run(names.get(0)));
        }
        int worst = 0;
        // A JVM for each, so that none inherits another's compiled code or garbage.
        for (String name : names) {
            ProcessBuilder alone = new ProcessBuilder(Workspace.java(Main.class, name));
            worst = Math.max(worst, alone.inheritIO().start().waitFor());
        }
        System.exit(worst);
    }

    private static int run(String name) {
        Report report = new Report(name);
        try (Workspace workspace = new Workspace()) {
            requireNonNull(ALL.get(name)).run(workspace, report);
            return report.allReached() ? 0 : MISSED;
        } catch (Missing e) {
            System.err.println("bench: " + name + " cannot run. " + e.getMessage());
        } catch (Exception e) {
            System.err.println("bench: " + name + " failed.");
            e.printStackTrace(System.err);
        }
        return FAILED;
    }
}
