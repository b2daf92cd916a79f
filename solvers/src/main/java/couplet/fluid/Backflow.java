package couplet.fluid;

import couplet.fem.Trace;
import couplet.mesh.Facet;
import java.util.List;

/**
 * How one open boundary resists fluid that enters. A share that the user gives acts on all of it.
 * The automatic control acts only where the fluid enters too fast for the mesh to resolve, so it
 * leaves a converged solution alone. While the boundary serves as an inlet it spares the velocity
 * along the normal, since resisting that would turn the given pressure into a total pressure.
 */
final class Backflow {
  private static final double AUTOMATIC_SHARE = 0.5;

  /** An inlet takes in at least this many times what it lets out. */
  private static final double INLET_RATIO = 2;

  private final FlowBoundaries.Opening opening;
  private final double strength;
  private final CellReynolds reynolds;
  private final OutletArea areas;
  private final int dimension;
  private final int[] nodes;
  private boolean inlet;

  Backflow(
      FlowBoundaries.Opening opening, FlowSpaces spaces, double density, CellReynolds reynolds) {
    this.opening = opening;
    this.reynolds = reynolds;
    strength = opening.share().orElse(AUTOMATIC_SHARE) * density;
    dimension = spaces.dimension();
    nodes = Trace.of(spaces.velocity(), opening.facets()).nodes();
    areas = new OutletArea(spaces, opening.facets());
  }

  /** Decides from a flow whether the boundary is an inlet, until the next call. */
  void orient(FlowStage flow) {
    if (opening.share().isPresent() || opening.outlet()) {
      return;
    }
    double[] area = areas.at(flow.coordinates());
    double in = 0;
    double out = 0;
    for (int node : nodes) {
      double through = 0;
      for (int dof = node * dimension; dof < (node + 1) * dimension; dof++) {
        through += area[dof] * (flow.unknowns()[dof] - flow.meshVelocity()[dof]);
      }
      in -= Math.min(0, through);
      out += Math.max(0, through);
    }
    inlet = in >= INLET_RATIO * out;
  }

  List<Facet> facets() {
    return opening.facets();
  }

  /** The product beta rho. */
  double strength() {
    return strength;
  }

  /** The entering speed at which the control sets in beside a cell; zero if it always acts. */
  double onsetSpeed(int cell) {
    return opening.share().isPresent() ? 0 : reynolds.backflowSpeed(cell);
  }

  boolean sparesInflow() {
    return inlet;
  }
}
