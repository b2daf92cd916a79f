package couplet.fem;

import couplet.linalg.Vectors;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Laplacians of a nodal basis, on cells of any shape. With G the products of the reference
 * coordinates' gradients, and L = G_mn d/dm d/dn in those coordinates:
 *
 * <pre>laplace N = L N - grad N . L x</pre>
 */
public final class Laplacians {
  private final Tables tables;
  private final int dimension;
  private final double[] metric = new double[9];
  private final double[] mapTerms = new double[CellValues.MAX_NODES];
  private final double[] bend = new double[3];

  /**
   * Reference second derivatives, which all threads share: by axis, then by item.
   *
   * @param mesh the cells in which the geometry lies
   */
  public record Tables(Patch patch, Grid mesh, Tabulation[][] geometry, Tabulation[][] basis) {
    /** Tabulates them for a space on a mesh. */
    public static Tables of(Patch patch, Grid mesh, NodalSpace space) {
      return new Tables(patch, mesh, slopes(patch, mesh), slopes(patch, space.grid()));
    }

    private static Tabulation[][] slopes(Patch patch, Grid grid) {
      return IntStream.range(0, grid.dimension())
          .mapToObj(axis -> patch.tabulate(cell -> new BasisSlope(grid.types()[cell], axis)))
          .toArray(Tabulation[][]::new);
    }
  }

  /** A buffer for one thread. */
  public Laplacians(Tables tables) {
    this.tables = tables;
    dimension = tables.mesh().dimension();
  }

  /** Writes each basis function's Laplacian at the point of an item where the values are. */
  public void at(int item, int point, ScalarValues values, double[] out) {
    for (int m = 0; m < dimension; m++) {
      for (int n = 0; n < dimension; n++) {
        metric[3 * m + n] = Vectors.dot(values.axisGradient(m), values.axisGradient(n));
      }
    }
    contract(tables.geometry(), item, point, mapTerms);
    Grid mesh = tables.mesh();
    int[] nodes = mesh.cells()[tables.patch().cell(item)];
    for (int j = 0; j < dimension; j++) {
      bend[j] = 0;
      for (int a = 1; a < nodes.length; a++) {
        bend[j] += mapTerms[a] * (mesh.coordinate(nodes[a], j) - mesh.coordinate(nodes[0], j));
      }
    }
    contract(tables.basis(), item, point, out);
    for (int a = 0; a < values.size(); a++) {
      out[a] -= values.slope(a, bend);
    }
  }

  private void contract(Tabulation[][] slopes, int item, int point, double[] out) {
    int size = slopes[0][item].size();
    Arrays.fill(out, 0, size, 0);
    for (int m = 0; m < dimension; m++) {
      double[] second = slopes[m][item].gradients()[point];
      for (int a = 0; a < size; a++) {
        for (int n = 0; n < dimension; n++) {
          out[a] += metric[3 * m + n] * second[a * dimension + n];
        }
      }
    }
  }
}
