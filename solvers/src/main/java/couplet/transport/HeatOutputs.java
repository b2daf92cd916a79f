package couplet.transport;

import couplet.fem.Entries;
import couplet.fem.NodalSpace;
import couplet.fem.PortShares;
import couplet.fem.Trace;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The outputs {@code heat-flow}: the heat that leaves each node, as {@link PortShares} splits it
 * among them, the facets with a given temperature, and the inputs on other facets.
 */
final class HeatOutputs {
  private final SortedMap<String, SparseMatrix> byIntake = new TreeMap<>();
  private final SortedMap<String, SparseMatrix> byTemperature = new TreeMap<>();

  /** By output, then by input; only where they meet. */
  private final SortedMap<String, SortedMap<String, SparseMatrix>> byHeat = new TreeMap<>();

  /** Unless nodes are split, each one gives all its heat to the first port that has it. */
  HeatOutputs(HeatPorts ports, HeatBoundaries boundaries, Conduction conduction, boolean split) {
    NodalSpace space = conduction.space();
    if (!split) {
      BitSet taken = new BitSet();
      ports
          .drains()
          .forEach(
              (name, facets) ->
                  byIntake.put(
                      name, Trace.of(space, facets).selection(space.size(), 1, taken).scaled(-1)));
      return;
    }
    PortShares shares = new PortShares(space, 1, space.size(), ports.drains());
    byIntake.putAll(shares.ofResidual());
    add(
        conduction.outThrough(PortShares.beside(space, shares.facets(), boundaries.heldFacets())),
        byIntake);
    ports
        .drains()
        .keySet()
        .forEach(
            name -> add(conduction.outThrough(shares.atJoints(name)), shares.ofEstimate(name)));
    ports
        .heatIn()
        .forEach(
            (input, pick) -> {
              if (Entries.of(ports.inputFacets(), input).stream()
                  .noneMatch(shares.facets()::contains)) {
                byIntake.forEach(
                    (output, own) -> {
                      SparseMatrix passed = own.times(pick.transposed()).scaled(-1);
                      if (passed.nonZeros() > 0) {
                        byHeat.computeIfAbsent(output, key -> new TreeMap<>()).put(input, passed);
                      }
                    });
              }
            });
  }

  private void add(SparseMatrix estimate, Map<String, SparseMatrix> picks) {
    if (estimate.nonZeros() > 0) {
      picks.forEach(
          (name, pick) -> byTemperature.merge(name, pick.times(estimate), SparseMatrix::plus));
    }
  }

  /** The flows of each port, given those inputs {@code heat-flow} that are known. */
  SortedMap<String, double[]> flows(
      double[] intake, double[] temperature, Map<String, double[]> heat) {
    SortedMap<String, double[]> flows = new TreeMap<>();
    byIntake.forEach((name, pick) -> flows.put(name, Vectors.product(pick, intake)));
    byTemperature.forEach((name, own) -> own.multiplyAdd(1, temperature, Entries.of(flows, name)));
    heat.forEach(
        (input, values) ->
            byHeat(input)
                .forEach((name, own) -> own.multiplyAdd(1, values, Entries.of(flows, name))));
    return flows;
  }

  /** Their derivatives, from that of the intake, and the weight of the temperature's. */
  SortedMap<String, SparseMatrix> derivatives(SparseMatrix intake, double weight) {
    SortedMap<String, SparseMatrix> derivatives = new TreeMap<>();
    byIntake.forEach((name, pick) -> derivatives.put(name, pick.times(intake)));
    if (weight != 0) {
      byTemperature.forEach(
          (name, own) -> derivatives.merge(name, own.scaled(weight), SparseMatrix::plus));
    }
    return derivatives;
  }

  /** The derivatives of those that meet an input {@code heat-flow}. */
  SortedMap<String, SparseMatrix> byHeat(String input) {
    SortedMap<String, SparseMatrix> derivatives = new TreeMap<>();
    byHeat.forEach(
        (name, own) ->
            Optional.ofNullable(own.get(input)).ifPresent(matrix -> derivatives.put(name, matrix)));
    return derivatives;
  }
}
