package couplet.solid;

import couplet.fem.NodalSpace;
import couplet.fem.Tabulation;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.NumericalException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The elastic Cauchy stress as a field. Each cell fits its basis to the stresses at its points, and
 * each node takes the mean of its cells. Stress jumps between materials, so a node there has one
 * copy for each.
 */
final class Stresses {
  /** The components, in VTK's order. */
  static final List<String> COMPONENTS = List.of("xx", "yy", "zz", "xy", "yz", "xz");

  private static final int[] ENTRIES = {0, 4, 8, 1, 5, 2};
  static final int SIZE = ENTRIES.length;

  private final Body body;
  private final NodalSpace space;

  /** For each node of the space with copies, the solid's own node. */
  private final int[] originals;

  private final Map<CellType, double[][]> fits = new EnumMap<>(CellType.class);
  private double[] lastUnknowns = new double[0];
  private double[] lastStress = new double[0];

  Stresses(Body body) {
    this.body = body;
    Grid grid = body.space().grid();
    int[] owners = new int[grid.pointCount()];
    Arrays.fill(owners, -1);
    record Copy(int node, int material) {}
    Map<Copy, Integer> copies = new HashMap<>();
    int[][] cells = new int[grid.cellCount()][];
    for (int cell = 0; cell < cells.length; cell++) {
      int material = body.materials().numbers()[cell];
      cells[cell] = grid.cells()[cell].clone();
      for (int a = 0; a < cells[cell].length; a++) {
        int node = cells[cell][a];
        if (owners[node] < 0) {
          owners[node] = material;
        } else if (owners[node] != material) {
          cells[cell][a] =
              copies.computeIfAbsent(
                  new Copy(node, material), copy -> owners.length + copies.size());
        }
      }
    }
    originals = IntStream.range(0, owners.length + copies.size()).toArray();
    copies.forEach((copy, node) -> originals[node] = copy.node());
    space =
        copies.isEmpty()
            ? body.space()
            : NodalSpace.geometryOf(
                new Grid(grid.dimension(), withCopies(grid.coordinates()), grid.types(), cells));
  }

  /** The solid's cells, on nodes that belong to one material each. */
  NodalSpace space() {
    return space;
  }

  /** A vector field of the solid on those nodes. */
  double[] withCopies(double[] field) {
    int dimension = body.space().dimension();
    double[] copied = new double[originals.length * dimension];
    Arrays.setAll(copied, k -> field[originals[k / dimension] * dimension + k % dimension]);
    return copied;
  }

  /** The components at each of those nodes. A cell that is inside out gives NaN. */
  double[] of(double[] unknowns) {
    if (!Arrays.equals(unknowns, lastUnknowns)) {
      lastStress = recover(unknowns);
      lastUnknowns = unknowns.clone();
    }
    return lastStress;
  }

  /** The von Mises stress of the components that start at an offset. */
  static double vonMises(double[] stress, int offset) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double difference = stress[offset + i] - stress[offset + (i + 1) % 3];
      double shear = stress[offset + 3 + i];
      sum += difference * difference / 2 + 3 * shear * shear;
    }
    return Math.sqrt(sum);
  }

  /** Writes the components at a point of a cell. */
  static void at(StrainedCell cell, int point, double[] out) {
    double[] tensor = new double[9];
    cell.cauchy(point, tensor);
    Arrays.setAll(out, k -> tensor[ENTRIES[k]]);
  }

  private double[] recover(double[] unknowns) {
    StrainedCell strained = new StrainedCell(body);

    double[] local = new double[StrainedCell.MAX_UNKNOWNS];
    double[] cauchy = new double[SIZE];
    double[] stress = new double[space.size() * SIZE];
    int[] counts = new int[space.size()];
    for (int cell = 0; cell < body.cells().size(); cell++) {
      int[] nodes = space.dofs(cell);
      Tabulation table = body.tables()[cell];
      double[][] fit = fits.computeIfAbsent(space.grid().types()[cell], type -> fit(table));
      for (int node : nodes) {
        counts[node]++;
      }
      body.pressures().gather(cell, unknowns, local);
      try {
        strained.enter(cell, local);
      } catch (NumericalException insideOut) {
        // The fields of a failed step are written so that the user can see this cell.
        for (int node : nodes) {
          Arrays.fill(stress, node * SIZE, (node + 1) * SIZE, Double.NaN);
        }
        continue;
      }
      for (int q = 0; q < fit.length; q++) {
        at(strained, q, cauchy);
        for (int a = 0; a < nodes.length; a++) {
          for (int k = 0; k < SIZE; k++) {
            stress[nodes[a] * SIZE + k] += fit[q][a] * cauchy[k];
          }
        }
      }
    }
    Arrays.setAll(stress, k -> stress[k] / counts[k / SIZE]);
    return stress;
  }

  /** The weight of each point in each node's value: the L2 projection on the reference cell. */
  private static double[][] fit(Tabulation table) {
    int size = table.size();
    double[][] mass = new double[size][size];
    double[][] fit = new double[table.points()][size];
    for (int q = 0; q < fit.length; q++) {
      for (int a = 0; a < size; a++) {
        fit[q][a] = table.weights()[q] * table.values()[q][a];
        for (int b = 0; b < size; b++) {
          mass[a][b] += fit[q][a] * table.values()[q][b];
        }
      }
    }
    DenseLu factors = new DenseLu(size);
    factors.factor(mass, 0, size);
    Arrays.stream(fit).forEach(factors::solve);
    return fit;
  }
}
