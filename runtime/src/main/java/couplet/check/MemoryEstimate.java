package couplet.check;

import couplet.coupling.scheme.CouplingPlan;
import couplet.fem.LinearSolver;
import couplet.participant.Grid;
import couplet.participant.Settings;
import couplet.scenario.Participants;
import couplet.scenario.Scenario;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;

/**
 * The live heap of a run. Multigrid needs a fixed amount for each unknown. In a nested-dissection
 * order, the factors of n unknowns have O(n log n) entries in 2D and O(n^(4/3)) in 3D (George
 * 1973). The constants of the factors are fitted to the heap after one step of three built-in
 * scenarios and a 3D solid, of at most 25,000 unknowns. The estimate was within 15 % of those, and
 * 19 % high for a flapping flag that was not in the fit.
 */
public final class MemoryEstimate {
  private static final double BASE_BYTES = 11e6;
  private static final double LINE_BYTES = 500;
  private static final double PLANE_BYTES = 250;

  private static final double MULTIGRID_BYTES = 3800;

  /** A node of quadratic hexahedra has 64 neighbours on average, and one of linear ones 27. */
  private static final double QUADRATIC_ROWS = 64.0 / 27;

  private MemoryEstimate() {}

  /** The bytes for all participants in one process. */
  public static double bytes(Findings findings) {
    // One that shows no cells, as mesh motion does not, is taken to be like the others.
    Optional<Grid> usual =
        findings.members().stream()
            .flatMap(member -> member.grid().stream())
            .max(Comparator.comparingInt(MemoryEstimate::dimension));
    double bytes = BASE_BYTES;
    for (Findings.Member member : findings.members()) {
      Optional<Grid> grid = member.grid().or(() -> usual);
      int dimension = grid.map(MemoryEstimate::dimension).orElse(0);
      if (dimension == 3 && multigrid(findings.scenario(), member)) {
        boolean quadratic = grid.orElseThrow().types()[0].degree() == 2;
        bytes += member.unknowns() * MULTIGRID_BYTES * (quadratic ? QUADRATIC_ROWS : 1);
      } else {
        bytes += bytesOf(member.unknowns(), dimension);
      }
    }
    return bytes;
  }

  private static boolean multigrid(Scenario scenario, Findings.Member member) {
    CouplingPlan plan = scenario.coupling();
    Participants all = scenario.participants();
    Settings settings = Objects.requireNonNull(all.declarations().get(member.name())).settings();
    return (!plan.monolithic() || plan.krylov().isPresent())
        && all.type(member.name()).keys().contains(LinearSolver.KEY)
        && LinearSolver.multigrid(settings, 3, member.unknowns(), LinearSolver.BREAK_EVEN);
  }

  private static int dimension(Grid grid) {
    return Arrays.stream(grid.types()).mapToInt(type -> type.shape().dimension()).max().orElse(0);
  }

  private static double bytesOf(double unknowns, int dimension) {
    return switch (dimension) {
      case 2 -> unknowns * PLANE_BYTES * StrictMath.log(unknowns + 1);
      case 3 -> LinearSolver.factorBytes(unknowns);
      default -> unknowns * LINE_BYTES;
    };
  }
}
