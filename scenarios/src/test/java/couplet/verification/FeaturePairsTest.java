package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.Couplet;
import couplet.cli.RunFolders;
import couplet.cluster.Node;
import couplet.participant.InputException;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.verification.CoveringArray.Pair;
import couplet.verification.CoveringArray.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Pairs of features work on a {@link DrivenPiston}, or are refused with their reason. */
@Tag("slow")
class FeaturePairsTest {
  private static final long SEED = 1;

  /** A fifth of the error that a lost load would cause. */
  private static final double DISPLACEMENT_TOLERANCE = 0.02;

  /** At 40 steps a period, BDF2 costs 1.6 %, and an explicit scheme's linear guess 2.5 %. */
  private static final double FORCE_TOLERANCE = 0.1;

  enum Scheme {
    IMPLICIT_SERIAL,
    IMPLICIT_PARALLEL,
    EXPLICIT_SERIAL,
    EXPLICIT_PARALLEL,
    MONOLITHIC_DIRECT,
    MONOLITHIC_KRYLOV;

    boolean explicit() {
      return this == EXPLICIT_SERIAL || this == EXPLICIT_PARALLEL;
    }

    boolean monolithic() {
      return this == MONOLITHIC_DIRECT || this == MONOLITHIC_KRYLOV;
    }
  }

  enum Mapping {
    MATCHING,
    NEAREST,
    PROJECTION,
    RBF,
    MORTAR
  }

  enum Steps {
    FIXED,
    ERROR_CONTROL
  }

  enum Subcycling {
    NONE,
    FLUID,
    SOLID,
    BOTH
  }

  enum Course {
    UNINTERRUPTED,
    RESUMED
  }

  enum Placement {
    LOCAL,
    ON_A_NODE
  }

  enum Dimension {
    PLANE,
    AXISYMMETRIC,
    SPACE
  }

  private static final List<Row> ALL =
      CoveringArray.shuffledProduct(
          List.of(
              Scheme.class,
              Mapping.class,
              Steps.class,
              Subcycling.class,
              Course.class,
              Placement.class,
              Dimension.class),
          SEED);

  private static final List<Row> WORKING =
      CoveringArray.cover(ALL, row -> refusedPairs(row).isEmpty(), FeaturePairsTest::cost);

  private static Optional<String> refusal(Pair pair) {
    if (pair.first() instanceof Scheme scheme) {
      if (scheme.explicit() && pair.second() == Steps.ERROR_CONTROL) {
        return Optional.of("whose coupling error no participant can estimate");
      }
      if (scheme.monolithic()
          && pair.second() instanceof Subcycling who
          && who != Subcycling.NONE) {
        return Optional.of("monolithic solves everyone in the same step");
      }
    }
    return Optional.empty();
  }

  private static List<Pair> refusedPairs(Row row) {
    return row.pairs().stream().filter(pair -> refusal(pair).isPresent()).toList();
  }

  private static int cost(Row row) {
    return (row.get(Placement.class) == Placement.ON_A_NODE ? 4 : 0)
        + (row.get(Dimension.class) == Dimension.SPACE ? 2 : 0)
        + (row.get(Course.class) == Course.RESUMED ? 1 : 0);
  }

  static List<Row> workingRows() {
    return WORKING;
  }

  /** One row for each refused pair, with no other reason to refuse it. */
  static List<Row> refusedRows() {
    Set<Pair> seen = new HashSet<>();
    List<Row> rows = new ArrayList<>();
    for (Row row : ALL) {
      List<Pair> refused = refusedPairs(row);
      if (refused.size() == 1 && seen.add(refused.get(0))) {
        rows.add(row);
      }
    }
    return rows;
  }

  @Test
  void everyPairIsRunOrIsItselfTheReasonForARefusal() {
    Set<Pair> covered = new HashSet<>();
    WORKING.forEach(row -> covered.addAll(row.pairs()));
    refusedRows().forEach(row -> covered.addAll(refusedPairs(row)));

    Set<Pair> missing = new HashSet<>();
    ALL.forEach(row -> missing.addAll(row.pairs()));

    // The factors have 6, 5, 2, 4, 2, 2 and 3 values: (24^2 - 98) / 2 pairs.
    assertThat(missing).hasSize(239);
    missing.removeAll(covered);
    assertThat(missing).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("refusedRows")
  void checkRefusesWithTheReason(Row row) {
    assertThatThrownBy(scenario(row)::check)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(refusal(refusedPairs(row).get(0)).orElseThrow());
  }

  @ParameterizedTest
  @MethodSource("workingRows")
  void runIsRightAndKeepsItsBytesWhenResumedOrPlaced(Row row, @TempDir Path folder)
      throws Exception {
    Couplet plain = scenario(row).out(folder);
    plain.check();
    RunResult result = plain.run();
    ExactCase exact = problem(row);
    assertThat(ExactCase.error(result, "wall.x", exact.displacement()))
        .as("displacement of %s", row)
        .isLessThan(DISPLACEMENT_TOLERANCE);
    assertThat(ExactCase.error(result, "force.x", exact.force()))
        .as("force of %s", row)
        .isLessThan(FORCE_TOLERANCE);

    boolean resumed = row.get(Course.class) == Course.RESUMED;
    boolean placed = row.get(Placement.class) == Placement.ON_A_NODE;
    if (!resumed && !placed) {
      return;
    }
    SortedMap<String, String> expected = results(folder);
    Couplet again = plain.overwrite(true);
    AtomicInteger resumedAt = new AtomicInteger();
    if (resumed) {
      dropCheckpointsAfter(folder, "step-000016.ckpt");
      again =
          Couplet.resume(folder)
              .threads(1)
              .listener(
                  new RunListener() {
                    @Override
                    public void resumed(int step, double time) {
                      resumedAt.set(step);
                    }
                  });
    }
    ThreadNode node = new ThreadNode();
    RunResult second = (placed ? again.listen(node.listening()) : again).run();

    assertThat(second.status()).as(second.message()).isEqualTo(RunResult.Status.COMPLETED);
    assertThat(second.recoveries()).isZero();
    assertThat(resumedAt).hasValue(resumed ? 16 : 0);
    if (placed) {
      assertThat(node.awaitEnd()).isEqualTo(Node.End.FINISHED);
    }
    SortedMap<String, String> actual = results(folder);
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    assertThat(actual.keySet())
        .as("files of %s that differ", row)
        .allMatch(name -> Objects.equals(actual.get(name), expected.get(name)));
  }

  private static ExactCase problem(Row row) {
    Dimension dimension = row.get(Dimension.class);
    return DrivenPiston.of(
        dimension == Dimension.SPACE ? 3 : 2,
        dimension == Dimension.AXISYMMETRIC,
        row.get(Mapping.class) == Mapping.MATCHING ? 1 : 2);
  }

  private static Couplet scenario(Row row) {
    Scheme scheme = row.get(Scheme.class);
    Subcycling who = row.get(Subcycling.class);
    // A run that does not listen ignores the nodes.
    Couplet run =
        Couplet.text(problem(row).scenario())
            .threads(1)
            .set("time", "{ step = 0.025, end = 0.75 }")
            .set("checkpoint", "{ every = 16, keep = 100 }")
            .set("output.fields-every", 20)
            .set("participants", "{ fluid.node = other, wall.node = other }")
            .set("coupling.scheme", scheme.monolithic() ? "monolithic" : word(scheme))
            .set("interfaces.wet.mapping", word(row.get(Mapping.class)));
    if (scheme.monolithic()) {
      run =
          run.set(
              "coupling.linear-solver", scheme == Scheme.MONOLITHIC_DIRECT ? "direct" : "krylov");
    }
    if (row.get(Steps.class) == Steps.ERROR_CONTROL) {
      run = run.set("time.adaptive", "{ tolerance = 1e-3, max-step = 0.1 }");
    }
    if (who == Subcycling.FLUID || who == Subcycling.BOTH) {
      run = run.set("participants.fluid.substeps", 2);
    }
    if (who == Subcycling.SOLID || who == Subcycling.BOTH) {
      run = run.set("participants.wall.substeps", 2);
    }
    return run;
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static void dropCheckpointsAfter(Path folder, String name) throws IOException {
    Path kept = folder.resolve("checkpoints").resolve(name);
    List<Path> later =
        RunFolders.checkpoints(folder).stream().filter(file -> file.compareTo(kept) > 0).toList();
    assertThat(kept).exists();
    assertThat(later).isNotEmpty();
    for (Path file : later) {
      Files.delete(file);
    }
  }

  /** The probes, the frames, and the steps without their wall times. */
  private static SortedMap<String, String> results(Path folder) throws IOException {
    SortedMap<String, String> contents = new TreeMap<>();
    contents.put("probes.csv", Files.readString(folder.resolve("probes.csv")));
    contents.put(
        "steps.csv", Files.readString(folder.resolve("steps.csv")).replaceAll("(?m),[^,\n]*$", ""));
    contents.putAll(RunFolders.contents(folder.resolve("fields")));
    return contents;
  }
}
