package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The assembly loop of one kernel over one patch. Its sums have the same order on any number of
 * threads.
 */
public final class Integral {
  /** Items in one task. */
  private static final int CHUNK = 16;

  private final Patch patch;
  private final int[][] dofs;
  private final Workers workers;
  private final CellKernel[] kernels;
  private final double[][] residuals;

  /** Groups of chunks, such that the chunks of a group share no equation. */
  private final int[][] colours;

  /**
   * Prepares the loop.
   *
   * @param dofs the equations of each cell of the grid
   */
  public Integral(Patch patch, int[][] dofs, Supplier<CellKernel> kernel, Workers workers) {
    this.patch = patch;
    this.dofs = dofs;
    this.workers = workers;
    kernels = Stream.generate(kernel).limit(workers.count()).toArray(CellKernel[]::new);
    residuals = new double[patch.size()][];
    Arrays.setAll(residuals, item -> new double[dofs[patch.cell(item)].length]);
    colours = colour();
  }

  /** Adds the residual to the start of a vector. */
  public void addResidual(double[] target) {
    workers.forEach(
        chunks(),
        (chunk, worker) -> {
          for (int item = chunk * CHUNK; item < end(chunk); item++) {
            double[] local = residuals[item];
            Arrays.fill(local, 0);
            kernels[worker].integrate(item, CellKernel.Part.RESIDUAL, local, local.length);
          }
        });
    for (int item = 0; item < residuals.length; item++) {
      int[] rows = dofs[patch.cell(item)];
      double[] local = residuals[item];
      for (int i = 0; i < rows.length; i++) {
        target[rows[i]] += local[i];
      }
    }
  }

  /**
   * Adds a derivative to a matrix whose pattern holds it.
   *
   * @param columns for each cell of the grid, the columns of its local matrix
   */
  public void addMatrix(CellKernel.Part part, int[][] columns, SparseMatrix target) {
    int[][] positions = new int[workers.count()][target.columns()];
    for (int[] group : colours) {
      workers.forEach(
          group.length,
          (task, worker) ->
              addChunk(group[task], kernels[worker], part, columns, target, positions[worker]));
    }
  }

  private void addChunk(
      int chunk,
      CellKernel kernel,
      CellKernel.Part part,
      int[][] columns,
      SparseMatrix target,
      int[] position) {
    double[] local = new double[0];
    for (int item = chunk * CHUNK; item < end(chunk); item++) {
      int[] rows = dofs[patch.cell(item)];
      int[] own = columns[patch.cell(item)];
      if (local.length == rows.length * own.length) {
        Arrays.fill(local, 0);
      } else {
        local = new double[rows.length * own.length];
      }
      kernel.integrate(item, part, local, rows.length);
      scatter(local, rows, own, target, position);
    }
  }

  private static void scatter(
      double[] local, int[] rows, int[] columns, SparseMatrix target, int[] position) {
    int[] rowStart = target.rowStart();
    int[] columnIndex = target.columnIndex();
    double[] values = target.values();
    for (int i = 0; i < rows.length; i++) {
      for (int k = rowStart[rows[i]]; k < rowStart[rows[i] + 1]; k++) {
        position[columnIndex[k]] = k;
      }
      for (int j = 0; j < columns.length; j++) {
        values[position[columns[j]]] += local[j * rows.length + i];
      }
    }
  }

  private int chunks() {
    return (patch.size() + CHUNK - 1) / CHUNK;
  }

  private int end(int chunk) {
    return Math.min(patch.size(), (chunk + 1) * CHUNK);
  }

  private int[][] colour() {
    List<BitSet> taken = new ArrayList<>();
    List<List<Integer>> groups = new ArrayList<>();
    for (int chunk = 0; chunk < chunks(); chunk++) {
      int[] rows =
          IntStream.range(chunk * CHUNK, end(chunk))
              .flatMap(item -> Arrays.stream(dofs[patch.cell(item)]))
              .toArray();
      int colour = 0;
      while (colour < taken.size() && Arrays.stream(rows).anyMatch(taken.get(colour)::get)) {
        colour++;
      }
      if (colour == taken.size()) {
        taken.add(new BitSet());
        groups.add(new ArrayList<>());
      }
      Arrays.stream(rows).forEach(taken.get(colour)::set);
      groups.get(colour).add(chunk);
    }
    return groups.stream()
        .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
        .toArray(int[][]::new);
  }
}
