package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The constraints that {@link NodalConditions} collected, and their right-hand sides. */
public final class BoundaryValues {
  private final int dimension;
  private final double[] coordinates;
  private final int size;
  private final int nodalSize;
  private final Constraints constraints;
  private final List<Prescribed> prescribed = new ArrayList<>();
  private final Map<String, SparseMatrix> drives = new TreeMap<>();
  private final double length;

  private record Prescribed(int row, int node, Expression value) {}

  BoundaryValues(
      NodalSpace space,
      Constraints constraints,
      SortedMap<Integer, NodalConditions.Condition> rows) {
    this.constraints = constraints;
    dimension = space.dimension();
    coordinates = space.grid().coordinates();
    size = constraints.tests().rows();
    nodalSize = space.size() * dimension;
    int[] first = space.dofs(0);
    length =
        Vectors.norm(Vectors.sum(space.grid().point(first[0]), -1, space.grid().point(first[1])));
    Map<String, SparseMatrix.Builder> builders = new TreeMap<>();
    rows.forEach(
        (row, condition) -> {
          if (condition.source() instanceof NodalConditions.Given given) {
            prescribed.add(new Prescribed(row, condition.node(), given.value()));
          } else if (condition.source() instanceof NodalConditions.Driven driven) {
            SparseMatrix.Builder builder =
                builders.computeIfAbsent(
                    driven.driver(), name -> SparseMatrix.builder(size, nodalSize));
            for (int axis = 0; axis < dimension; axis++) {
              if (condition.direction()[axis] != 0) {
                builder.add(row, condition.node() * dimension + axis, condition.direction()[axis]);
              }
            }
          }
        });
    builders.forEach((name, builder) -> drives.put(name, builder.build()));
  }

  public Constraints constraints() {
    return constraints;
  }

  /** The matrix that takes a driver's nodal values to its share of g. */
  public SparseMatrix drive(String driver) {
    SparseMatrix drive = drives.get(driver);
    return drive == null ? SparseMatrix.zero(size, nodalSize) : drive;
  }

  /**
   * Subtracts a multiple of the share of g that expressions give from a residual.
   *
   * @param displacement of the nodes, where the expressions are to see them moved
   */
  public void subtractGiven(
      double factor, double @Nullable [] displacement, double time, double[] residual) {
    double[] position = new double[3];
    for (Prescribed row : prescribed) {
      locate(row.node(), displacement, position);
      residual[row.row()] -= factor * row.value().at(position[0], position[1], position[2], time);
    }
  }

  /** The values of those expressions that vary in time, on the undeformed nodes. */
  public double[] varying(double time) {
    double[] position = new double[3];
    return prescribed.stream()
        .filter(row -> row.value().variesInTime())
        .mapToDouble(
            row -> {
              locate(row.node(), null, position);
              return row.value().at(position[0], position[1], position[2], time);
            })
        .toArray();
  }

  /** The derivative of that share of g with respect to the displacement. */
  public SparseMatrix slopes(double[] displacement, double time) {
    SparseMatrix.Builder slopes = SparseMatrix.builder(size, nodalSize);
    double[] position = new double[3];
    for (Prescribed row : prescribed) {
      locate(row.node(), displacement, position);
      for (int axis = 0; axis < dimension && row.value().variesInSpace(); axis++) {
        slopes.add(
            row.row(),
            row.node() * dimension + axis,
            Slopes.of(row.value(), position, time, axis, length));
      }
    }
    return slopes.build();
  }

  private void locate(int node, double @Nullable [] displacement, double[] position) {
    for (int axis = 0; axis < dimension; axis++) {
      int index = node * dimension + axis;
      position[axis] = coordinates[index] + (displacement == null ? 0 : displacement[index]);
    }
  }
}
