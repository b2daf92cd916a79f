package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import couplet.linalg.ordering.Buckets;
import couplet.linalg.ordering.Graph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * The symmetrised graph of a matrix, with one vertex for each group of unknowns that have the same
 * neighbours (Ashcraft 1995). Prescribed unknowns are left out.
 *
 * <p>Only regular neighbours are compared, so a pressure joins the velocities of its node or cell
 * and finds a pivot among them. A group has the edges of all its members, so comparing hashes is
 * enough: a collision costs fill and nothing else.
 *
 * @param unknowns the unknowns of each vertex
 * @param sparseVertices how many vertices precede the dense ones, which have very many neighbours
 */
record CompressedGraph(Graph graph, Buckets unknowns, int sparseVertices) {
  private static final int DENSE_OVER_MEAN = 8;

  static CompressedGraph of(SparseMatrix matrix, Role[] roles) {
    int size = matrix.rows();
    boolean[] dense = findDense(matrix);
    long[] hashes = hashNeighbours(matrix, roles, dense);
    int[] vertexOf = new int[size];
    Arrays.fill(vertexOf, -1);
    Map<Long, Integer> vertexOfHash = new HashMap<>(2 * size);
    int vertices = 0;
    for (int i = 0; i < size; i++) {
      if (roles[i] != Role.PRESCRIBED && !dense[i]) {
        Integer known = hashes[i] == 0 ? null : vertexOfHash.putIfAbsent(hashes[i], vertices);
        vertexOf[i] = known == null ? vertices++ : known;
      }
    }
    int sparseVertices = vertices;
    for (int i = 0; i < size; i++) {
      if (roles[i] != Role.PRESCRIBED && dense[i]) {
        vertexOf[i] = vertices++;
      }
    }
    Buckets unknowns = Buckets.of(vertexOf, vertices);
    SparseMatrix directed = quotient(matrix, vertexOf, unknowns).transposed();
    SparseMatrix edges = directed.plus(directed.transposed());
    int[] edgeWeight = new int[edges.nonZeros()];
    Arrays.fill(edgeWeight, 1);
    int[] weight = new int[vertices];
    Arrays.setAll(weight, unknowns::size);
    return new CompressedGraph(
        new Graph(edges.rowStart(), edges.columnIndex(), edgeWeight, weight),
        unknowns,
        sparseVertices);
  }

  private static boolean[] findDense(SparseMatrix matrix) {
    int size = matrix.rows();
    int[] rowStart = matrix.rowStart();
    int[] inColumn = new int[size];
    for (int column : matrix.columnIndex()) {
      inColumn[column]++;
    }
    double limit =
        Math.max(DENSE_OVER_MEAN * (double) matrix.nonZeros() / size, 2 * Math.sqrt(size));
    boolean[] dense = new boolean[size];
    for (int i = 0; i < size; i++) {
      dense[i] = Math.max(rowStart[i + 1] - rowStart[i], inColumn[i]) > limit;
    }
    return dense;
  }

  /** Sums a random key for each regular unknown in the row, and another for each in the column. */
  private static long[] hashNeighbours(SparseMatrix matrix, Role[] roles, boolean[] dense) {
    SplittableRandom random = new SplittableRandom(1);
    long[] keys = new long[roles.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = roles[i] == Role.REGULAR && !dense[i] ? random.nextLong() : 0;
    }
    long[] hashes = new long[keys.length];
    for (int row = 0; row < keys.length; row++) {
      hashRow(matrix, row, keys, hashes);
    }
    return hashes;
  }

  private static void hashRow(SparseMatrix matrix, int row, long[] keys, long[] hashes) {
    int[] columnIndex = matrix.columnIndex();
    long rowKey = Long.reverse(keys[row]);
    long sum = 0;
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      sum += keys[columnIndex[k]];
      hashes[columnIndex[k]] += rowKey;
    }
    hashes[row] += sum;
  }

  /** Returns the pattern among the groups, without its diagonal and with unsorted rows. */
  private static SparseMatrix quotient(SparseMatrix matrix, int[] vertexOf, Buckets unknowns) {
    int vertices = unknowns.count();
    int[] start = new int[vertices + 1];
    int[] targets = new int[matrix.nonZeros()];
    int[] seenFrom = new int[vertices];
    Arrays.fill(seenFrom, -1);
    int edges = 0;
    for (int vertex = 0; vertex < vertices; vertex++) {
      seenFrom[vertex] = vertex;
      for (int row : unknowns.get(vertex)) {
        edges = addTargets(matrix, row, vertexOf, seenFrom, targets, edges);
      }
      start[vertex + 1] = edges;
    }
    return new SparseMatrix(
        vertices, vertices, start, Arrays.copyOf(targets, edges), new double[edges]);
  }

  private static int addTargets(
      SparseMatrix matrix, int row, int[] vertexOf, int[] seenFrom, int[] targets, int first) {
    int next = first;
    for (int k = matrix.rowStart()[row]; k < matrix.rowStart()[row + 1]; k++) {
      int target = vertexOf[matrix.columnIndex()[k]];
      if (target >= 0 && seenFrom[target] != vertexOf[row]) {
        seenFrom[target] = vertexOf[row];
        targets[next++] = target;
      }
    }
    return next;
  }
}
