package couplet.linalg.lu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The factors of consecutive fronts, which one thread computes and solves with.
 *
 * <p>A branch works on a vector of its own. That holds its pivots in the order of their elimination
 * and then its border: the rows, or in the backward solve the columns, that it leaves to others.
 */
final class Branch {
  private final int firstFront;
  private final int[] pivots;
  private final int[] sizes;
  private final PackedFactors factors;
  private final Numbering rows = new Numbering();
  private final Numbering columns = new Numbering();
  private final ReadAhead readAhead = new ReadAhead();
  private int pivotCount;
  private double[] local = new double[0];
  private double[] work = new double[0];
  private final double[] sums = new double[4 * Kernels.SLACK];

  Branch(AssemblyTree tree, int firstFront, int lastFront) {
    this.firstFront = firstFront;
    pivots = new int[lastFront + 1 - firstFront];
    sizes = new int[pivots.length];
    long entries = 0;
    for (int front = firstFront; front <= lastFront; front++) {
      entries += tree.entries(front);
    }
    int[] start = tree.positions().start();
    factors = new PackedFactors(entries, start[lastFront + 1] - start[firstFront]);
  }

  int firstFront() {
    return firstFront;
  }

  int lastFront() {
    return firstFront + pivots.length - 1;
  }

  PackedFactors factors() {
    return factors;
  }

  /** Forgets the factors but keeps their memory. */
  void clear() {
    factors.clear();
    rows.pending.clear();
    columns.pending.clear();
  }

  /** Takes the factors of the next front. */
  void append(FrontalMatrix front, FrontElimination elimination) {
    int index = rows.pending.size();
    pivots[index] = elimination.pivots();
    sizes[index] = front.size();
    rows.pending.add(front.rows());
    columns.pending.add(front.columns());
    factors.append(front, elimination);
  }

  /** Prepares for solves; the scratch array has an entry for each position. */
  void close(int[] scratch) {
    pivotCount = Arrays.stream(pivots).sum();
    rows.renumber(scratch);
    columns.renumber(scratch);
    local = new double[rows.positions.length];
    work = new double[Arrays.stream(sizes).max().orElseThrow() + Kernels.SLACK];
  }

  /** Solves with L, once the branches below have passed their updates on. */
  void forward(Kernels kernels, double[] rightSide) {
    gather(rightSide, rows.positions, 0, local, 0, pivotCount);
    Arrays.fill(local, pivotCount, local.length, 0);
    readAhead.restart();
    int pivot = 0;
    int entry = 0;
    int border = 0;
    for (int front = 0; front < pivots.length; front++) {
      int own = pivots[front];
      int size = sizes[front];
      System.arraycopy(local, pivot, work, 0, own);
      Arrays.fill(work, own, size + Kernels.SLACK, 0);
      int entries = PackedFactors.lowerEntries(own, size);
      readAhead.expect(factors.lower(), entry, entries);
      Substitution.forward(kernels, factors.lower(), entry - 1, size - 2, 1, 0, own, size, work);
      System.arraycopy(work, 0, local, pivot, own);
      scatterAdd(work, own, local, rows.borders, border, size - own);
      pivot += own;
      entry += entries;
      border += size - own;
    }
  }

  /** Adds what the forward solve has left on the border to the right-hand side. */
  void passOn(double[] rightSide) {
    scatterAdd(local, pivotCount, rightSide, rows.positions, pivotCount, local.length - pivotCount);
  }

  /** Solves with U, once the branches above have written their part of the solution. */
  void backward(Kernels kernels, double[] solution) {
    gather(solution, columns.positions, pivotCount, local, pivotCount, local.length - pivotCount);
    readAhead.restart();
    int pivot = pivotCount;
    int entry = factors.upperStart();
    int border = columns.borders.length;
    for (int front = pivots.length - 1; front >= 0; front--) {
      int own = pivots[front];
      int size = sizes[front];
      pivot -= own;
      border -= size - own;
      System.arraycopy(local, pivot, work, 0, own);
      gather(local, columns.borders, border, work, own, size - own);
      Arrays.fill(work, size, size + Kernels.SLACK, 0);
      int entries = PackedFactors.lowerEntries(own, size) + own;
      readAhead.expect(factors.upper(), entry, entries);
      Substitution.backward(kernels, factors.upper(), entry, own, size, work, sums);
      System.arraycopy(work, 0, local, pivot, own);
      entry += entries;
    }
    for (int k = 0; k < pivotCount; k++) {
      solution[columns.positions[k]] = local[k];
    }
  }

  int[] pivotColumns() {
    return Arrays.copyOf(columns.positions, pivotCount);
  }

  long flops() {
    long flops = 0;
    for (int front = 0; front < pivots.length; front++) {
      for (long rest = sizes[front] - pivots[front]; rest < sizes[front]; rest++) {
        flops += rest + 2 * rest * rest;
      }
    }
    return flops;
  }

  private static void gather(
      double[] source, int[] indices, int first, double[] target, int at, int count) {
    for (int i = 0; i < count; i++) {
      target[at + i] = source[indices[first + i]];
    }
  }

  private static void scatterAdd(
      double[] source, int at, double[] target, int[] indices, int first, int count) {
    for (int i = 0; i < count; i++) {
      target[indices[first + i]] += source[at + i];
    }
  }

  /** The branch's own numbers for its rows, or for its columns. */
  private final class Numbering {
    /** The positions in each front, until they are renumbered. */
    private final List<int[]> pending = new ArrayList<>();

    /** The position that each entry of the branch's vector stands for. */
    private int[] positions = new int[0];

    /** Front after front, the entries of that vector that follow the front's pivots. */
    private int[] borders = new int[0];

    void renumber(int[] numberAt) {
      borders = new int[Arrays.stream(sizes).sum() - pivotCount];
      int[] found = new int[pivotCount + borders.length];
      int count = 0;
      for (int front = 0; front < pivots.length; front++) {
        System.arraycopy(pending.get(front), 0, found, count, pivots[front]);
        count += pivots[front];
      }
      for (int number = 0; number < count; number++) {
        numberAt[found[number]] = number;
      }
      int next = 0;
      for (int front = 0; front < pivots.length; front++) {
        int[] inFront = pending.get(front);
        for (int i = pivots[front]; i < inFront.length; i++) {
          int position = inFront[i];
          // A number left over from another branch does not lead back to its position.
          if (numberAt[position] >= count || found[numberAt[position]] != position) {
            found[count] = position;
            numberAt[position] = count++;
          }
          borders[next++] = numberAt[position];
        }
      }
      positions = Arrays.copyOf(found, count);
      pending.clear();
    }
  }
}
