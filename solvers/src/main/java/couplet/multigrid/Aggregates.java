package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;

/**
 * Groups of close nodes, each of which becomes one coarse node.
 *
 * @param links those along which the groups were formed
 * @param group of each node; -1 for a node that is linked to none, and that relaxation solves
 * @param coarse the groups as nodes
 * @param basis takes coarse unknowns to the modes, made orthonormal on each group
 */
record Aggregates(NodeGraph links, int[] group, Nodes coarse, SparseMatrix basis) {
  /** A mode is left out of a group if the others give all but this share of it. */
  private static final double DEPENDENT = 1e-7;

  static Aggregates of(Nodes nodes, NodeGraph links, int[] sweep, Workers workers) {
    int[] group = grouped(nodes, links, sweep);
    int count = Arrays.stream(group).max().orElse(-1) + 1;
    int dimension = nodes.dimension();
    int modes = nodes.modeCount();
    int[] sizes = new int[count];
    for (int node = 0; node < group.length; node++) {
      if (group[node] >= 0) {
        sizes[group[node]] += nodes.start()[node + 1] - nodes.start()[node];
      }
    }
    int[][] members = new int[count][];
    Arrays.setAll(members, own -> new int[sizes[own]]);
    int[] owners = nodes.owners();
    int[] filled = new int[count];
    double[] centres = new double[count * dimension];
    for (int unknown = 0; unknown < owners.length; unknown++) {
      int own = group[owners[unknown]];
      if (own >= 0) {
        members[own][filled[own]++] = unknown;
        for (int axis = 0; axis < dimension; axis++) {
          centres[own * dimension + axis] +=
              nodes.coordinates()[owners[unknown] * dimension + axis] / sizes[own];
        }
      }
    }
    int[] start = new int[count + 1];
    double[] orthonormal = new double[owners.length * modes];
    double[] coarseModes = new double[count * modes * modes];
    for (int own = 0; own < count; own++) {
      start[own + 1] =
          start[own] + orthonormalise(nodes, members[own], orthonormal, coarseModes, start[own]);
    }
    SparseMatrix basis =
        RowSum.matrix(
            owners.length,
            start[count],
            workers,
            (row, sum) -> {
              int own = group[owners[row]];
              for (int k = 0; own >= 0 && k < start[own + 1] - start[own]; k++) {
                sum.add(start[own] + k, orthonormal[row * modes + k]);
              }
            });
    return new Aggregates(
        links, group, new Nodes(start, dimension, centres, modes, coarseModes), basis);
  }

  /** A node whose neighbours are all free founds a group. The others join their nearest. */
  private static int[] grouped(Nodes nodes, NodeGraph links, int[] sweep) {
    int[] group = new int[sweep.length];
    Arrays.fill(group, -1);
    int count = 0;
    for (int node : sweep) {
      int from = links.start()[node];
      int to = links.start()[node + 1];
      boolean free = group[node] < 0 && from < to;
      for (int k = from; free && k < to; k++) {
        free = group[links.neighbours()[k]] < 0;
      }
      if (free) {
        for (int k = from; k < to; k++) {
          group[links.neighbours()[k]] = count;
        }
        group[node] = count++;
      }
    }
    int[] joined = group.clone();
    for (int node = 0; node < group.length; node++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int k = links.start()[node]; group[node] < 0 && k < links.start()[node + 1]; k++) {
        int other = links.neighbours()[k];
        if (group[other] >= 0 && nodes.squaredDistance(node, other) < nearest) {
          nearest = nodes.squaredDistance(node, other);
          joined[node] = group[other];
        }
      }
    }
    return joined;
  }

  /** Gram-Schmidt on one group: modes = Q R. Writes Q, and R from a row on; returns the rank. */
  private static int orthonormalise(
      Nodes nodes, int[] members, double[] orthonormal, double[] triangle, int firstRow) {
    int modes = nodes.modeCount();
    double[][] kept = new double[modes][];
    int rank = 0;
    for (int mode = 0; mode < modes; mode++) {
      double[] column = new double[members.length];
      for (int i = 0; i < members.length; i++) {
        column[i] = nodes.modes()[members[i] * modes + mode];
      }
      double whole = Vectors.norm(column);
      for (int k = 0; k < rank; k++) {
        double share = Vectors.dot(kept[k], column);
        triangle[(firstRow + k) * modes + mode] = share;
        Vectors.add(column, -share, kept[k]);
      }
      double rest = Vectors.norm(column);
      if (rest > DEPENDENT * whole) {
        Vectors.scale(column, 1 / rest);
        triangle[(firstRow + rank) * modes + mode] = rest;
        for (int i = 0; i < members.length; i++) {
          orthonormal[members[i] * modes + rank] = column[i];
        }
        kept[rank++] = column;
      }
    }
    return rank;
  }
}
