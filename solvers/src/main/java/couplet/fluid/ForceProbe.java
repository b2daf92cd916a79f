package couplet.fluid;

import couplet.fem.Trace;
import couplet.mesh.Facet;
import couplet.participant.Probe;
import java.util.List;

/**
 * The force on some boundaries: minus the weak residual on their nodes, which converges faster than
 * the stress there. Nodes on their rim also hold a share of the facets next to them, and that share
 * is taken off.
 */
final class ForceProbe implements Probe {
  private final int dimension;
  private final FlowState state;
  private final int[] nodes;
  private final FacetSum correction;

  ForceProbe(List<Facet> facets, FlowSpaces spaces, BoundaryTerms terms, FlowState state) {
    dimension = spaces.dimension();
    this.state = state;
    nodes = Trace.of(spaces.velocity(), facets).nodes();
    correction = terms.isolating(facets);
  }

  @Override
  public double[] read() {
    double[] reaction = state.reaction();
    if (!correction.isEmpty()) {
      correction.addResidual(state.now(), reaction);
    }
    double[] force = new double[dimension];
    for (int node : nodes) {
      for (int axis = 0; axis < force.length; axis++) {
        force[axis] -= reaction[node * force.length + axis];
      }
    }
    return force;
  }
}
