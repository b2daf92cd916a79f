package couplet.fem;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Collects conditions n . x = g on the nodes of a vector field. The first condition on a direction
 * wins, so they are added by falling priority.
 */
public final class NodalConditions {
  /**
   * Directions closer than 30 degrees to those already held add nothing; facets that close form one
   * smooth wall.
   */
  private static final double MIN_SINE = 0.5;

  private final NodalSpace space;
  private final int dimension;
  private final SortedMap<Integer, List<Condition>> byNode = new TreeMap<>();

  /** Where the g of a condition comes from. */
  sealed interface Source {}

  /** g is an expression. */
  record Given(Expression value) implements Source {}

  /** g is n . v, for a nodal vector field v of this name. */
  record Driven(String driver) implements Source {}

  record Condition(int node, double[] direction, Source source) {}

  public NodalConditions(NodalSpace space) {
    this.space = space;
    dimension = space.dimension();
  }

  /** Prescribes the components that are present. */
  public void prescribe(int[] nodes, List<Optional<Expression>> components) {
    for (int axis = 0; axis < dimension; axis++) {
      if (components.get(axis).isPresent()) {
        for (int node : nodes) {
          add(node, unit(axis), new Given(components.get(axis).get()));
        }
      }
    }
  }

  /** Holds the radial component at zero where the radius y is, up to round-off in an extent. */
  public void holdOnAxis(double extent) {
    for (int node = 0; node < space.size(); node++) {
      if (space.grid().coordinate(node, 1) <= 1e-12 * extent) {
        add(node, unit(1), new Given(Expression.constant(0)));
      }
    }
  }

  /** Makes nodes follow a driver in all directions. */
  public void follow(int[] nodes, String driver) {
    for (int node : nodes) {
      for (int axis = 0; axis < dimension; axis++) {
        add(node, unit(axis), new Driven(driver));
      }
    }
  }

  /** Makes facets follow a driver along their undeformed normal; at a corner, along each normal. */
  public void slide(List<Facet> facets, String driver) {
    SortedMap<Integer, List<double[]>> walls = new TreeMap<>();
    for (Facet facet : facets) {
      int[] nodes = space.nodes(facet);
      double[][] normals = FacetNormals.atNodes(space, facet);
      for (int k = 0; k < nodes.length; k++) {
        double[] normal = normals[k];
        List<double[]> known = walls.computeIfAbsent(nodes[k], node -> new ArrayList<>());
        known.stream()
            .filter(
                wall ->
                    Vectors.dot(normalised(wall), normalised(normal))
                        > Math.sqrt(1 - MIN_SINE * MIN_SINE))
            .findFirst()
            .ifPresentOrElse(wall -> Vectors.add(wall, 1, normal), () -> known.add(normal));
      }
    }
    walls.forEach(
        (node, normals) ->
            normals.forEach(normal -> add(node, normalised(normal), new Driven(driver))));
  }

  /** Whether the conditions so far hold a facet along its normal. */
  public boolean closes(Facet facet) {
    int[] nodes = space.nodes(facet);
    double[][] normals = FacetNormals.atNodes(space, facet);
    return IntStream.range(0, nodes.length)
        .allMatch(k -> Vectors.norm(remainder(held(nodes[k]), normalised(normals[k]))) < MIN_SINE);
  }

  /** The conditions on a system of a size, whose first unknowns are the vector field. */
  public BoundaryValues close(int size) {
    SparseMatrix.Builder tests = SparseMatrix.builder(size, size);
    SparseMatrix.Builder conditions = SparseMatrix.builder(size, size);
    SortedMap<Integer, Condition> rows = new TreeMap<>();
    for (int row = 0; row < size; row++) {
      if (row >= space.size() * dimension || !byNode.containsKey(row / dimension)) {
        tests.add(row, row, 1);
      }
    }
    byNode.forEach(
        (node, own) -> {
          BitSet used = new BitSet();
          for (Condition condition : own) {
            rows.put(place(conditions, node, condition.direction(), used), condition);
          }
          List<double[]> spanned = held(node);
          for (int axis = 0; axis < dimension; axis++) {
            double[] free = remainder(spanned, unit(axis));
            if (Vectors.norm(free) >= MIN_SINE) {
              spanned.add(normalised(free));
              place(tests, node, normalised(free), used);
            }
          }
        });
    return new BoundaryValues(space, new Constraints(tests.build(), conditions.build()), rows);
  }

  /** Writes a direction into the node's unused row that it is closest to, and returns that row. */
  private int place(SparseMatrix.Builder matrix, int node, double[] direction, BitSet used) {
    int best = used.nextClearBit(0);
    for (int axis = 0; axis < dimension; axis++) {
      if (!used.get(axis) && Math.abs(direction[axis]) > Math.abs(direction[best])) {
        best = axis;
      }
    }
    used.set(best);
    for (int axis = 0; axis < dimension; axis++) {
      if (direction[axis] != 0) {
        matrix.add(node * dimension + best, node * dimension + axis, direction[axis]);
      }
    }
    return node * dimension + best;
  }

  private void add(int node, double[] direction, Source source) {
    if (Vectors.norm(remainder(held(node), direction)) >= MIN_SINE) {
      byNode
          .computeIfAbsent(node, key -> new ArrayList<>())
          .add(new Condition(node, direction, source));
    }
  }

  /** An orthonormal basis of the directions in which a node is held. */
  private List<double[]> held(int node) {
    List<double[]> basis = new ArrayList<>();
    for (Condition condition : byNode.getOrDefault(node, List.of())) {
      basis.add(normalised(remainder(basis, condition.direction())));
    }
    return basis;
  }

  private static double[] remainder(List<double[]> basis, double[] direction) {
    double[] rest = direction.clone();
    basis.forEach(known -> Vectors.add(rest, -Vectors.dot(known, rest), known));
    return rest;
  }

  /**
   * Components of round-off size become zero, so that a wall along an axis is held on that axis
   * alone.
   */
  private static double[] normalised(double[] vector) {
    double length = Vectors.norm(vector);
    return Arrays.stream(vector).map(x -> Math.abs(x) < 1e-12 * length ? 0 : x / length).toArray();
  }

  private double[] unit(int axis) {
    double[] unit = new double[dimension];
    unit[axis] = 1;
    return unit;
  }
}
