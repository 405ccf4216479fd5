package dev.drawdown.simulation;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.drawdown.simulation.model.Model;
import dev.drawdown.simulation.model.Tally;
import dev.drawdown.simulation.operations.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/reliability.md says what is simulated, and how to run it for longer. */
class SimulationTest {
    private static final long USUAL_OPERATIONS = 100_000;
    private static final long FIRST_SEED = Long.getLong("simulation.seed", 1);
    private static final long OPERATIONS = Long.getLong("simulation.operations", USUAL_OPERATIONS);

    @Test
    void everyReplyAndEveryCommitAgreesWithTheModel() throws IOException {
        Tally tally = new Tally();
        long seed = FIRST_SEED;
        for (long done = Run.OPERATIONS; done < OPERATIONS + Run.OPERATIONS; done += Run.OPERATIONS) {
            List<String> trace = play(seed, Run.OPERATIONS, tally);
            if (done % USUAL_OPERATIONS == 0 || done >= OPERATIONS) {
                System.out.printf(
                        Locale.ROOT,
                        "Simulated %,d of %,d operations; seed %d left trace %08x%n",
                        done,
                        OPERATIONS,
                        seed,
                        trace.hashCode());
            }
            seed++;
        }

        Files.write(
                output("tally.txt"),
                tally.counts().entrySet().stream()
                        .map(count -> count.getValue() + "\t" + count.getKey())
                        .toList());
        // The replay of one seed is too short to meet everything.
        if (OPERATIONS >= USUAL_OPERATIONS) {
            assertThat(tally.counts().keySet())
                    .containsAll(Stream.of(Fault.values()).map(Fault::name).toList())
                    .containsAll(Workload.cases())
                    .contains(SharedStore.LOST_RACE, Run.SWEPT);
        }
    }

    @Test
    void aSeedAloneDecidesTheTrace() throws IOException {
        List<String> trace = play(-1, 1_000, new Tally());

        assertThat(trace).hasSizeGreaterThan(2_000);
        assertThat(play(-1, 1_000, new Tally())).isEqualTo(trace);
        assertThat(play(-2, 1_000, new Tally())).isNotEqualTo(trace);
    }

    @Test
    void theModelSharesNoCodeWithTheService() {
        String[] model = {Model.class.getPackageName(), Workload.class.getPackageName()};
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(model[0], model[1], "java..", "com.fasterxml.jackson..")
                .check(new ClassFileImporter().importPackages(model));
    }

    private static List<String> play(long seed, int operations, Tally tally) throws IOException {
        List<String> trace = new ArrayList<>();
        try (Run run = new Run(seed, tally, trace)) {
            try {
                run.play(operations);
                return trace;
            } catch (AssertionError broken) {
                throw new AssertionError(
                        """
                        Seed %d failed at its operation %d. %s
                        Its trace is in %s. Replay it with:
                        mvn -pl functions test -Dtest='SimulationTest#every*' -Dsimulation.seed=%d -Dsimulation.operations=%d""".formatted(
                                        seed,
                                        run.operationsBegun(),
                                        broken.getMessage(),
                                        Files.write(output("seed-" + seed + ".log"), trace),
                                        seed,
                                        Run.OPERATIONS),
                        broken);
            }
        }
    }

    private static Path output(String name) throws IOException {
        return Files.createDirectories(Path.of("target", "simulation").toAbsolutePath())
                .resolve(name);
    }
}
