package couplet.monolithic;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.nonlinear.NewtonFailure;
import couplet.nonlinear.NonlinearSystem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Factors a block matrix. Blocks that depend on each other are factored together; where the
 * dependence goes one way only, as from a wall to a mesh, they are factored apart and solved in
 * turn.
 */
final class BlockFactors {
  private final BlockNumbering numbering;
  private final Workers workers;
  private List<SortedMap<Integer, SparseMatrix>> rows = List.of();

  /** In the order of their solves. */
  private Map<List<Integer>, SparseLu> groups = new LinkedHashMap<>();

  /** Work arrays of a solve, for each block and each group. */
  private final double[][] parts;

  private final Map<List<Integer>, double[]> joinedParts = new HashMap<>();

  BlockFactors(BlockNumbering numbering, Workers workers) {
    parts = new double[numbering.blocks()][];
    Arrays.setAll(parts, block -> new double[numbering.size(block)]);
    this.numbering = numbering;
    this.workers = workers;
  }

  /**
   * Factors the matrix and returns the cost of that in iterations. A group whose blocks are the
   * same objects as last time keeps its factors.
   *
   * @param next for each block row, its blocks by column
   */
  double factor(List<SortedMap<Integer, SparseMatrix>> next) {
    List<SortedMap<Integer, SparseMatrix>> before = rows;
    Map<List<Integer>, SparseLu> known = groups;
    List<List<Integer>> order = groupsOf(next);
    known.keySet().retainAll(order);
    rows = next;
    groups = new LinkedHashMap<>();
    Map<List<Integer>, SparseLu> factored = new LinkedHashMap<>();
    double cost = 0;
    for (List<Integer> group : order) {
      boolean unchanged =
          known.containsKey(group)
              && group.size() == 1
              && before.get(group.get(0)).get(group.get(0))
                  == next.get(group.get(0)).get(group.get(0));
      SparseLu factors = known.computeIfAbsent(group, key -> new SparseLu(workers));
      if (!unchanged) {
        factor(factors, group);
      }
      factored.put(group, factors);
      cost = Math.max(cost, NonlinearSystem.cost(factors));
    }
    groups = factored;
    return cost;
  }

  private void factor(SparseLu factors, List<Integer> group) {
    try {
      factors.factor(JoinedMatrix.of(group, rows, offsets(group), workers));
    } catch (SingularMatrixException singular) {
      int[] offsets = offsets(group);
      int block =
          group.stream()
              .filter(own -> offsets[own] <= singular.unknown())
              .reduce(group.get(0), (earlier, later) -> later);
      throw NewtonFailure.singular(
          "The coupled equations have no unique solution, first seen in "
              + numbering.describe(block)
              + ". Check that the boundary conditions hold it in every direction.");
    }
  }

  /** Applies the inverse. */
  double[] solve(double[] residual) {
    double[] solution = new double[residual.length];
    groups.forEach(
        (group, factors) -> {
          int[] offsets = offsets(group);
          double[] own =
              joinedParts.computeIfAbsent(group, key -> new double[offsets[numbering.blocks()]]);
          for (int block : group) {
            double[] part = parts[block];
            System.arraycopy(residual, numbering.starts()[block], part, 0, part.length);
            rows.get(block)
                .forEach(
                    (column, matrix) -> {
                      if (!group.contains(column)) {
                        matrix.multiplyAdd(-1, parts[column], part);
                      }
                    });
            System.arraycopy(part, 0, own, offsets[block], part.length);
          }
          factors.solve(own, own);
          for (int block : group) {
            System.arraycopy(own, offsets[block], parts[block], 0, parts[block].length);
            numbering.put(solution, block, parts[block]);
          }
        });
    return solution;
  }

  /** The product of the matrix's and the vector's absolute values. */
  double[] multiplyAbsolute(double[] vector) {
    double[] product = new double[vector.length];
    for (int block = 0; block < numbering.blocks(); block++) {
      double[] sum = new double[numbering.size(block)];
      double[] term = new double[sum.length];
      rows.get(block)
          .forEach(
              (column, matrix) -> {
                matrix.multiplyAbsolute(numbering.part(vector, column), term);
                Vectors.add(sum, 1, term);
              });
      numbering.put(product, block, sum);
    }
    return product;
  }

  /** The strongly connected groups of blocks, each after all that it depends on. */
  private static List<List<Integer>> groupsOf(List<SortedMap<Integer, SparseMatrix>> rows) {
    List<SortedSet<Integer>> reach = new ArrayList<>();
    for (int block = 0; block < rows.size(); block++) {
      reach.add(new TreeSet<>(rows.get(block).keySet()));
      reach.get(block).add(block);
    }
    for (int via = 0; via < rows.size(); via++) {
      for (SortedSet<Integer> reached : reach) {
        if (reached.contains(via)) {
          reached.addAll(List.copyOf(reach.get(via)));
        }
      }
    }
    return IntStream.range(0, rows.size())
        .boxed()
        .sorted(Comparator.comparingInt(block -> reach.get(block).size()))
        .map(
            block ->
                reach.get(block).stream()
                    .filter(other -> reach.get(other).contains(block))
                    .toList())
        .distinct()
        .toList();
  }

  /** Where each of a group's blocks starts within it; the last entry is its size. */
  private int[] offsets(List<Integer> group) {
    int[] offsets = new int[numbering.blocks() + 1];
    for (int block = 0; block < numbering.blocks(); block++) {
      offsets[block + 1] = offsets[block] + (group.contains(block) ? numbering.size(block) : 0);
    }
    return offsets;
  }
}
