package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.krylov.MatrixGmres;
import couplet.participant.Linearisable;
import couplet.participant.Step;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prints the iteration counts of docs/linear-solvers.md. It runs only when it is named. */
class MultigridTable {
  private static final int MOST = 400;

  @ParameterizedTest
  @CsvSource({
    "pulse, 1e-4, equal-order, 8",
    "pulse, 1e-4, taylor-hood, 5",
    "reynolds-100, 1, equal-order, 8",
    "reynolds-100, 1, taylor-hood, 5",
    "reynolds-100, 0, equal-order, 8",
    "reynolds-100, 0, taylor-hood, 5",
    "stokes, 0, equal-order, 8",
    "stokes, 0, taylor-hood, 5"
  })
  void schurComplements(String name, double size, String element, int cells) {
    for (String schur : List.of("cahouet-chabard", "simple", "bfbt")) {
      print(name, cells, size, "element = " + element + ", schur = " + schur);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "elasticity, 14, 0, ''",
    "plate, 32, 0, ''",
    "pulse, 16, 1e-4, element = equal-order",
    "reynolds-100, 16, 0, element = equal-order",
    "stokes, 8, 0, element = taylor-hood",
    "reynolds-100, 4, 0, 'element = taylor-hood, density = 500'",
    "reynolds-100, 4, 0, 'element = taylor-hood, density = 500, stabilisation = supg'"
  })
  void limits(String name, int cells, double size, String keys) {
    print(name, cells, size, keys);
  }

  private static void print(String name, int cells, double size, String keys) {
    Plan plan = Blocks.of(name, cells, keys + "\n" + Blocks.MULTIGRID);
    System.out.printf(
        Locale.ROOT,
        "%s, step %s, %d unknowns, %s: %d%n",
        name,
        size,
        plan.start().participant().unknowns(),
        keys,
        iterations(plan, size, MOST));
  }

  /** Those of GMRES for six digits, in the first step of this size; zero is steady. */
  static int iterations(Plan plan, double size, int most) {
    Rig rig = (size == 0 ? plan.steady() : plan).start();
    Step step = size == 0 ? Step.STEADY : Step.between(0, size);
    Linearisable participant = rig.participant();
    double[] residual = participant.evaluate(participant.begin(step), rig.inputs(step)).residual();
    SparseMatrix jacobian = participant.linearise(Set.of()).residualByUnknowns();
    MatrixGmres.Result result =
        new MatrixGmres(jacobian, Workers.SERIAL)
            .solve(residual, participant.approximateInverse(jacobian).orElseThrow(), 1e-6, most);
    assertThat(result.reduction()).isLessThanOrEqualTo(1e-6);
    return result.iterations();
  }
}
