package couplet.fluid;

import couplet.fem.BackPressure;
import couplet.fem.CellKernel;
import couplet.fem.Entries;
import couplet.fem.PortShares;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The outputs {@code force}: minus the weak residual on each port's nodes, as {@link PortShares}
 * splits it.
 */
final class WallForces {
  /** For each port, the matrix that takes it from the weak residual. */
  private final SortedMap<String, SparseMatrix> picks = new TreeMap<>();

  private final List<Correction> corrections = new ArrayList<>();

  /** A sum over facets, and for each port that it bears on, the matrix that takes it there. */
  private record Correction(FacetSum sum, Map<String, SparseMatrix> picks) {}

  /**
   * Unless nodes are split, each one gives all its force to the first port that has it.
   *
   * @param behind the pressures that some ports leave out
   */
  WallForces(
      FlowSpaces spaces,
      FlowPorts ports,
      BoundaryTerms terms,
      boolean split,
      List<BackPressure> behind) {
    if (!split) {
      BitSet taken = new BitSet();
      ports
          .forces()
          .forEach(
              (name, wall) ->
                  picks.put(name, wall.trace().selection(spaces.size(), taken).scaled(-1)));
      return;
    }
    Map<String, List<Facet>> facets = new LinkedHashMap<>();
    ports.forces().forEach((name, wall) -> facets.put(name, wall.facets()));
    PortShares shares =
        new PortShares(spaces.velocity(), spaces.dimension(), spaces.size(), facets);
    picks.putAll(shares.ofResidual());
    add(terms.shares(terms.beside(shares.facets())), picks);
    ports
        .forces()
        .forEach(
            (name, wall) -> {
              add(terms.shares(shares.atJoints(name)), shares.ofEstimate(name));
              add(
                  terms.pressureOnSlipWalls(shares.owned(name)),
                  Map.of(name, wall.trace().selection(spaces.size())));
            });
    for (BackPressure back : behind) {
      FlowPorts.Wall wall = ports.forces().get(back.port());
      if (wall != null) {
        add(
            terms.against(wall.facets(), back.pressure()),
            Map.of(back.port(), wall.trace().selection(spaces.size())));
      }
    }
  }

  private void add(FacetSum sum, Map<String, SparseMatrix> parts) {
    if (!sum.isEmpty()) {
      corrections.add(new Correction(sum, parts));
    }
  }

  /** For each port, the matrix that takes a term of the weak residual to it. */
  SortedMap<String, SparseMatrix> picks() {
    return picks;
  }

  /** The nodal forces of each port. */
  SortedMap<String, double[]> forces(FlowStage stage, double[] weak) {
    SortedMap<String, double[]> forces = new TreeMap<>();
    picks.forEach((name, pick) -> forces.put(name, Vectors.product(pick, weak)));
    for (Correction correction : corrections) {
      double[] sum = correction.sum().residual(stage);
      correction
          .picks()
          .forEach((name, pick) -> pick.multiplyAdd(1, sum, Entries.of(forces, name)));
    }
    return forces;
  }

  /** Their derivatives, from that of the weak residual. */
  SortedMap<String, SparseMatrix> derivatives(
      FlowStage stage, CellKernel.Part part, SparseMatrix weak) {
    SortedMap<String, SparseMatrix> derivatives = new TreeMap<>();
    picks.forEach((name, pick) -> derivatives.put(name, pick.times(weak)));
    for (Correction correction : corrections) {
      SparseMatrix sum = correction.sum().matrix(stage, part);
      correction
          .picks()
          .forEach((name, pick) -> derivatives.merge(name, pick.times(sum), SparseMatrix::plus));
    }
    return derivatives;
  }
}
