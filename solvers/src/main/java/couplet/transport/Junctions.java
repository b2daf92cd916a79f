package couplet.transport;

import couplet.fem.Entries;
import couplet.fem.NodalSpace;
import couplet.fem.PortShares;
import couplet.fem.Trace;
import couplet.linalg.SparseMatrix;
import couplet.mesh.Facet;
import java.util.Arrays;
import java.util.List;

/**
 * The nodes that take their temperature through one interface and heat through another. Where three
 * bodies meet, each may take the temperature from the next, and none would set it. So such a node
 * adds its balance of heat to its condition, over a conductance K:
 *
 * <pre>T - T_input + (intake - heat inputs + heat conducted out through the held facets) / K = 0
 * </pre>
 *
 * @param byUnmet the matrix that takes the intake less the heat inputs to the residual
 * @param byTemperature the same for the temperature at the stage
 */
record Junctions(SparseMatrix byUnmet, SparseMatrix byTemperature) {
  /** K over the conductances in a node's estimate, so that the condition outweighs the balance. */
  private static final double STIFFNESS = 2;

  static Junctions of(
      HeatPorts ports, HeatBoundaries boundaries, Conduction conduction, boolean any) {
    NodalSpace space = conduction.space();
    List<Facet> heated =
        ports.heatIn().keySet().stream()
            .flatMap(name -> Entries.of(ports.inputFacets(), name).stream())
            .filter(facet -> any && !boundaries.heldFacets().contains(facet))
            .toList();
    SparseMatrix estimate =
        conduction.outThrough(PortShares.beside(space, heated, boundaries.heldFacets()));
    double[] ones = new double[space.size()];
    Arrays.fill(ones, 1);
    double[] conductances = new double[space.size()];
    estimate.multiplyAbsolute(ones, conductances);
    SparseMatrix.Builder builder = SparseMatrix.builder(space.size(), space.size());
    for (int node : Trace.of(space, heated).nodes()) {
      if (ports.held().get(node) && conductances[node] > 0) {
        builder.add(node, node, 1 / (STIFFNESS * conductances[node]));
      }
    }
    SparseMatrix byUnmet = builder.build();
    return new Junctions(byUnmet, byUnmet.times(estimate));
  }
}
