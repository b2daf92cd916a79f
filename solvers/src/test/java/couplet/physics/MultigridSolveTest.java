package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.fem.LinearSolver;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.nonlinear.KrylovSteps;
import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Participants that solve with multigrid in the place of factors. */
class MultigridSolveTest {
  private static final String DIRECT = "linear-solver = direct";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          convection   | 10 | 0    | temperature       | ''
          plate        | 10 | 0    | displacement      | ''
          elasticity   | 6  | 1e-4 | displacement      | ''
          reynolds-100 | 5  | 0    | velocity pressure | element = equal-order
          reynolds-100 | 2  | 0.1  | velocity pressure | element = q2-p1
          cavity       | 3  | 0    | velocity pressure | ''
          cavity       | 8  | 1e-3 | velocity pressure | element = equal-order
          pulse        | 5  | 1e-4 | velocity pressure | element = equal-order, schur = simple
          pulse        | 5  | 1e-4 | velocity pressure | element = equal-order, boundaries.right.resistance = 1e9
          """)
  void answersAreThoseOfFactors(String name, int cells, double size, String fields, String keys) {
    Rig direct = solved(Blocks.of(name, cells, keys + "\n" + DIRECT), size);
    Rig multigrid = solved(Blocks.of(name, cells, keys + "\n" + Blocks.MULTIGRID), size);
    for (String field : fields.split(" ", -1)) {
      assertClose(multigrid.nodal(field), direct.nodal(field), 1e-10);
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-4", "1e-7", "1e-10"})
  void aMeshIsMovedToTheAccuracyAsked(double accuracy) {
    Rig direct = Blocks.of("mesh", 5, DIRECT).start().stepTo(1);
    Rig rig = Blocks.of("mesh", 5, Blocks.MULTIGRID).start();
    Step step = Step.between(0, 1);
    assertClose(
        rig.participant().solve(step, Map.of(), accuracy).get("mesh-displacement").get(0).values(),
        direct.output("mesh-displacement").values(),
        accuracy);
  }

  @Test
  void aSolidSlidesAlongWallsThatFollowNoAxis() {
    String keys =
        Blocks.STEEL.replace(", 3]", "]") + ", boundaries { left.slip = true, bottom.slip = true }";
    assertClose(
        Plan.solid(Grids.skew(14), keys, Blocks.MULTIGRID).solve().nodal("displacement"),
        Plan.solid(Grids.skew(14), keys, DIRECT).solve().nodal("displacement"),
        1e-10);
  }

  /** The mesh has nodes enough for several slabs. */
  @Test
  void threeThreadsGiveTheSameBytesAsOne() {
    String keys = "element = equal-order\n" + Blocks.MULTIGRID;
    try (Workers team = Workers.of(3)) {
      assertThat(Blocks.of("pulse", 15, keys).on(team).start().stepTo(1e-4).state())
          .isEqualTo(Blocks.of("pulse", 15, keys).start().stepTo(1e-4).state());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "pulse, 5, element = equal-order",
    "elasticity, 6, ''",
    "mesh, 4, ''",
    "convection, 9, ''"
  })
  void restoringGivesTheSameBytesAsGoingOn(String name, int cells, String keys) {
    Plan plan = Blocks.of(name, cells, keys + "\n" + Blocks.MULTIGRID);
    Rig first = plan.start().stepTo(1e-4, 2e-4, 3e-4);
    Rig second = plan.start();
    second.participant().restore(first.participant().save());
    Step next = Step.between(3e-4, 4e-4);
    assertThat(second.take(next).state()).isEqualTo(first.take(next).state());
  }

  @Test
  void aBodyThatNothingHoldsFailsWithTheRemedy() {
    Plan loose =
        Plan.solid(
            Blocks.box("1, 1, 1", 6, 6, 6),
            Blocks.STEEL,
            "degree = 1, material.law = linear-elastic",
            Blocks.MULTIGRID);
    assertThatThrownBy(loose::solve)
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("linear-solver = auto")
        .hasMessageContaining("hold it in every direction");
  }

  @Test
  void autoTakesMultigridOnlyForLargeBlocksInThreeDimensions() {
    String keys = Blocks.HEAT + ", conductivity = 1, degree = 1, boundaries.left.temperature = 1";
    assertThat(offersInverse(Plan.transport(Grids.unit(3, 31, false), keys))).isTrue();
    assertThat(offersInverse(Plan.transport(Grids.unit(3, 8, false), keys))).isFalse();
    assertThat(offersInverse(Plan.transport(Grids.square(180), keys))).isFalse();
  }

  /** The estimate of memory knows no type's own limit. */
  @Test
  void everyTypeStartsWithMultigridAtOneSize() {
    Settings auto = Settings.parse("");
    assertThat(LinearSolver.multigrid(auto, 3, 22_000, 15_000)).isFalse();
    assertThat(LinearSolver.multigrid(auto, 3, 30_001, 15_000)).isTrue();
    assertThat(LinearSolver.multigrid(Settings.parse("defaults = 1"), 3, 22_000, 15_000)).isTrue();
  }

  private static boolean offersInverse(Plan plan) {
    var participant = plan.steady().start().participant();
    participant.evaluate(participant.begin(Step.STEADY), Map.of());
    SparseMatrix jacobian = participant.linearise(Set.of()).residualByUnknowns();
    return participant.approximateInverse(jacobian).isPresent();
  }

  private static Rig solved(Plan plan, double size) {
    return size == 0 ? plan.solve() : plan.start().stepTo(size, 2 * size);
  }

  private static void assertClose(double[] actual, double[] expected, double share) {
    assertThat(Vectors.norm(Vectors.minus(actual, expected)))
        .isLessThan(share * Vectors.norm(expected));
  }

  @Test
  void aFastFlowAcrossThinLayersGetsAnotherSchurComplement() {
    assertThat(iterationsOnLayers("auto")).isLessThan(100);
    assertThatThrownBy(() -> iterationsOnLayers("cahouet-chabard"))
        .hasMessageContaining("schur = auto")
        .hasMessageNotContaining("no unique");
  }

  private static int iterationsOnLayers(String schur) {
    String flow = "[\"2 * sin(1000 * y)\", \"sin(1000 * x)\"]";
    Linearisable fluid =
        Plan.fluid(
                "simplices = true, box { from = [0, 0], to = [0.02, 0.003], cells = [40, 16], grading = [4, 30] }",
                Blocks.BLOOD,
                Blocks.MULTIGRID,
                "element = equal-order, schur = " + schur,
                "initial.velocity = " + flow,
                "boundaries { left.velocity = " + flow + ", bottom.velocity = " + flow + " }")
            .start()
            .participant();
    double[] residual = fluid.evaluate(fluid.begin(Step.between(0, 0.02)), Map.of()).residual();
    KrylovSteps steps = new KrylovSteps(fluid::approximateInverse, Workers.SERIAL);
    steps.accept(fluid.linearise(Set.of()).residualByUnknowns(), false);
    steps.solve(residual, 0);
    return steps.lastIterations();
  }
}
