package couplet.fluid;

import couplet.fem.Trace;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import java.util.Arrays;
import java.util.List;

/**
 * How one open boundary resists fluid that enters. A share that the user gives acts on all of it.
 *
 * <p>The automatic control acts only where the fluid enters too fast for the mesh to resolve, so it
 * leaves a converged solution alone. It resists the departure from the boundary's mean velocity at
 * the start of the step, so a uniform stream passes. While the boundary serves as an inlet it also
 * spares the velocity along the normal, since resisting that would lower the given pressure. A
 * steady flow has no earlier mean, so there it acts on outlets only, and on the whole velocity.
 */
final class Backflow {
  private static final double AUTOMATIC_SHARE = 0.5;

  /** An inlet takes in at least this many times what it lets out, and an outlet the reverse. */
  private static final double RATIO = 2;

  private final FlowBoundaries.Opening opening;
  private final double density;
  private final CellReynolds reynolds;
  private final OutletArea areas;
  private final int dimension;
  private final int[] nodes;
  private final double[] spared = new double[3];
  private boolean inlet;
  private boolean idle;

  Backflow(
      FlowBoundaries.Opening opening, FlowSpaces spaces, double density, CellReynolds reynolds) {
    this.opening = opening;
    this.reynolds = reynolds;
    this.density = density;
    dimension = spaces.dimension();
    nodes = Trace.of(spaces.velocity(), opening.facets()).nodes();
    areas = new OutletArea(spaces, opening.facets());
  }

  /** Takes the boundary's role and mean velocity from a flow, until the next call. */
  void orient(FlowStage flow, boolean steady) {
    if (opening.share().isPresent()) {
      return;
    }
    double[] area = areas.at(flow.coordinates());
    double in = 0;
    double out = 0;
    double total = 0;
    Arrays.fill(spared, 0);
    for (int node : nodes) {
      double through = 0;
      double size =
          Vectors.norm(Arrays.copyOfRange(area, node * dimension, (node + 1) * dimension));
      for (int axis = 0; axis < dimension; axis++) {
        int dof = node * dimension + axis;
        through += area[dof] * (flow.unknowns()[dof] - flow.meshVelocity()[dof]);
        spared[axis] += size * flow.unknowns()[dof];
      }
      in -= Math.min(0, through);
      out += Math.max(0, through);
      total += size;
    }
    Vectors.scale(spared, steady || total == 0 ? 0 : 1 / total);
    inlet = !opening.outlet() && in >= RATIO * out;
    idle = steady && !(out > RATIO * in);
  }

  List<Facet> facets() {
    return opening.facets();
  }

  /** The product beta rho. */
  double strength() {
    return idle ? 0 : opening.share().orElse(AUTOMATIC_SHARE) * density;
  }

  /** The entering speed at which the control sets in beside a cell; zero if it always acts. */
  double onsetSpeed(int cell) {
    return opening.share().isPresent() ? 0 : reynolds.backflowSpeed(cell);
  }

  /** The velocity that enters without resistance. */
  double[] spared() {
    return spared;
  }

  /** Whether any velocity along the normal does so too. */
  boolean sparesInflow() {
    return inlet;
  }
}
