package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The constraints that {@link NodalConditions} collected, and their right-hand sides. */
public final class BoundaryValues {
  private final int dimension;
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

  /** The share of g that expressions give, with the nodes at these coordinates, in a new array. */
  public double[] given(double[] coordinates, double time) {
    double[] given = new double[size];
    for (Prescribed row : prescribed) {
      int at = row.node() * dimension;
      given[row.row()] =
          row.value()
              .at(
                  coordinates[at],
                  coordinates[at + 1],
                  dimension == 3 ? coordinates[at + 2] : 0,
                  time);
    }
    return given;
  }

  /** The derivative of {@link #given} with respect to the coordinates. */
  public SparseMatrix slopes(double[] coordinates, double time) {
    SparseMatrix.Builder slopes = SparseMatrix.builder(size, nodalSize);
    double[] position = new double[3];
    for (Prescribed row : prescribed) {
      System.arraycopy(coordinates, row.node() * dimension, position, 0, dimension);
      for (int axis = 0; axis < dimension && row.value().variesInSpace(); axis++) {
        slopes.add(
            row.row(),
            row.node() * dimension + axis,
            Slopes.of(row.value(), position, time, axis, length));
      }
    }
    return slopes.build();
  }
}
