package couplet.fluid;

import couplet.fem.Domain;
import couplet.fem.Integral;
import couplet.fem.Trace;
import couplet.linalg.Workers;
import couplet.mesh.Facet;
import couplet.participant.Probe;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The force on some boundaries: minus the weak residual on their nodes, which converges faster than
 * the stress there. Nodes on their rim also hold a share of the facets next to them, and that share
 * is taken off.
 */
final class ForceProbe implements Probe {
  private final FlowSpaces spaces;
  private final FlowState state;
  private final int[] nodes;
  private final Integral rim;
  private final boolean hasRim;

  /** The flow that the rim's kernel reads. */
  private FlowStage now = FlowStage.frozen(0, new double[0], new double[0]);

  ForceProbe(
      List<Facet> facets, Domain domain, FlowSpaces spaces, double viscosity, FlowState state) {
    this.spaces = spaces;
    this.state = state;
    nodes = Trace.of(spaces.velocity(), facets).nodes();
    Set<Facet> own = Set.copyOf(facets);
    List<Facet> beside =
        domain.outerFacets().stream()
            .filter(facet -> !own.contains(facet) && touches(facet))
            .toList();
    hasRim = !beside.isEmpty();
    FlowSpaces.Tables tables = spaces.facets(beside);
    rim =
        new Integral(
            tables.patch(),
            spaces.dofs(),
            () ->
                new FacetStressKernel(
                    spaces, tables, viscosity, FacetStressKernel.Traction.WHOLE, () -> now),
            Workers.SERIAL);
  }

  private boolean touches(Facet facet) {
    return Arrays.stream(spaces.velocity().nodes(facet))
        .anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0);
  }

  @Override
  public double[] read() {
    double[] reaction = state.reaction();
    if (hasRim) {
      now = FlowStage.frozen(state.clock().time(), state.coordinates(), state.unknowns());
      rim.addResidual(reaction);
    }
    double[] force = new double[spaces.dimension()];
    for (int node : nodes) {
      for (int axis = 0; axis < force.length; axis++) {
        force[axis] -= reaction[node * force.length + axis];
      }
    }
    return force;
  }
}
