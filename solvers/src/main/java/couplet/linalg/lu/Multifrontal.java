package couplet.linalg.lu;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The analysis of one pattern, and the factors of the last matrix that had it. */
final class Multifrontal {
  /** A pivot of the scaled matrix below this calls for a look at the smallest singular value. */
  private static final double SUSPECT_PIVOT = 1e-6;

  /** A scaled matrix whose inverse is larger than this differs from a singular one by rounding. */
  private static final double LARGEST_INVERSE = 1e15;

  private final int[] rowStart;
  private final int[] columnIndex;
  private final Role[] roles;
  private final Kernels kernels;
  private final Workers workers;
  private final AssemblyTree tree;
  private final AssemblyMap map;
  private final List<List<Branch>> stages;
  private final PrescribedUnknowns prescribed;

  private final double[] rowScaleAt;
  private final double[] columnScaleAt;

  /** By position: the scaled right-hand side, and then the scaled solution. */
  private final double[] vector;

  Multifrontal(SparseMatrix matrix, Role[] roles, Kernels kernels, Workers workers) {
    rowStart = matrix.rowStart();
    columnIndex = matrix.columnIndex();
    this.roles = roles;
    this.kernels = kernels;
    this.workers = workers;
    tree = AssemblyTree.of(matrix, roles, workers);
    map = AssemblyMap.of(matrix, tree);
    stages = TreeCut.of(tree);
    prescribed = new PrescribedUnknowns(matrix, roles, tree.unknownAt());

    rowScaleAt = new double[tree.unknownAt().length];
    columnScaleAt = new double[rowScaleAt.length];
    vector = new double[rowScaleAt.length];
  }

  /** Tells whether analysing this matrix would give this analysis. */
  boolean fits(SparseMatrix matrix, Role[] matrixRoles) {
    return Arrays.equals(rowStart, matrix.rowStart())
        && Arrays.equals(columnIndex, matrix.columnIndex())
        && Arrays.equals(roles, matrixRoles);
  }

  void factor(SparseMatrix matrix) {
    Equilibration scales = Equilibration.of(matrix, roles, workers);
    int[] unknownAt = tree.unknownAt();
    for (int position = 0; position < unknownAt.length; position++) {
      rowScaleAt[position] = scales.rowScale(unknownAt[position]);
      columnScaleAt[position] = scales.columnScale(unknownAt[position]);
    }
    prescribed.copyValues(matrix, rowScaleAt);
    new Factorisation(tree, map, matrix.values(), rowScaleAt, columnScaleAt, kernels, workers)
        .run(stages);
    if (branches().anyMatch(branch -> branch.factors().smallestPivot() < SUSPECT_PIVOT)) {
      requireBoundedInverse();
    }
  }

  void solve(double[] b, double[] x) {
    if (b.length != roles.length || x.length != roles.length) {
      throw new IllegalArgumentException(
          "vectors of "
              + b.length
              + " and "
              + x.length
              + " entries do not fit "
              + roles.length
              + " unknowns");
    }
    int[] unknownAt = tree.unknownAt();
    for (int position = 0; position < unknownAt.length; position++) {
      vector[position] = b[unknownAt[position]] * rowScaleAt[position];
    }
    prescribed.solve(b, x, vector);
    solveScaled();
    for (int position = 0; position < unknownAt.length; position++) {
      x[unknownAt[position]] = vector[position] * columnScaleAt[position];
    }
  }

  private void solveScaled() {
    for (List<Branch> stage : stages) {
      workers.forEach(stage.size(), (index, worker) -> stage.get(index).forward(kernels, vector));
      for (Branch branch : stage) {
        branch.passOn(vector);
      }
    }
    for (int level = stages.size() - 1; level >= 0; level--) {
      List<Branch> stage = stages.get(level);
      workers.forEach(stage.size(), (index, worker) -> stage.get(index).backward(kernels, vector));
    }
  }

  /**
   * Two steps of inverse iteration. A pivot alone cannot tell a slender body from a loose one,
   * because the rounding error that stands in for a zero pivot grows with the mesh.
   */
  private void requireBoundedInverse() {
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(vector, position -> random.nextDouble() - 0.25);
    for (int step = 0; step < 2; step++) {
      double before = Math.abs(vector[largestPosition()]);
      solveScaled();
      int largest = largestPosition();
      if (!(Math.abs(vector[largest]) < LARGEST_INVERSE * before)) {
        throw SingularMatrixException.undetermined(tree.unknownAt()[largest]);
      }
    }
  }

  private int largestPosition() {
    int largest = 0;
    for (int position = 1; position < vector.length; position++) {
      if (Double.compare(Math.abs(vector[position]), Math.abs(vector[largest])) > 0) {
        largest = position;
      }
    }
    return largest;
  }

  long entries() {
    return prescribed.entries() + branches().mapToLong(branch -> branch.factors().entries()).sum();
  }

  long flops() {
    return branches().mapToLong(Branch::flops).sum();
  }

  private Stream<Branch> branches() {
    return stages.stream().flatMap(List::stream);
  }

  int[] eliminationOrder() {
    IntStream positions =
        branches()
            .sorted(Comparator.comparingInt(Branch::firstFront))
            .flatMapToInt(branch -> IntStream.of(branch.pivotColumns()));
    return IntStream.concat(
            IntStream.of(prescribed.unknowns()),
            positions.map(position -> tree.unknownAt()[position]))
        .toArray();
  }
}
