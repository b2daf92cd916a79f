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

  /**
   * One condition.
   *
   * @param wall the facets whose mean normal the direction is; none if it is fixed
   */
  record Condition(int node, double[] direction, Source source, List<Facet> wall) {}

  /** A node's conditions and its free directions, by their rows. */
  record Frame(int node, SortedMap<Integer, Condition> held, SortedMap<Integer, double[]> free) {}

  /** Some facets that meet smoothly at a node, and the sum of their normals there. */
  private record Wall(List<Facet> facets, double[] normal) {}

  public NodalConditions(NodalSpace space) {
    this.space = space;
    dimension = space.dimension();
  }

  /** The space of the field. */
  public NodalSpace space() {
    return space;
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
    SortedMap<Integer, List<Wall>> walls = new TreeMap<>();
    for (Facet facet : facets) {
      int[] nodes = space.nodes(facet);
      double[][] normals = FacetNormals.atNodes(space, facet);
      for (int k = 0; k < nodes.length; k++) {
        double[] normal = normals[k];
        List<Wall> known = walls.computeIfAbsent(nodes[k], node -> new ArrayList<>());
        known.stream()
            .filter(
                wall ->
                    Vectors.dot(normalised(wall.normal()), normalised(normal))
                        > Math.sqrt(1 - MIN_SINE * MIN_SINE))
            .findFirst()
            .ifPresentOrElse(
                wall -> {
                  wall.facets().add(facet);
                  Vectors.add(wall.normal(), 1, normal);
                },
                () -> known.add(new Wall(new ArrayList<>(List.of(facet)), normal)));
      }
    }
    walls.forEach(
        (node, own) ->
            own.forEach(
                wall ->
                    add(
                        new Condition(
                            node, normalised(wall.normal()), new Driven(driver), wall.facets()))));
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
    for (Frame frame : frames()) {
      rows.putAll(frame.held());
      frame.held().forEach((row, condition) -> write(conditions, row, condition.direction()));
      frame.free().forEach((row, direction) -> write(tests, row, direction));
    }
    return new BoundaryValues(space, new Constraints(tests.build(), conditions.build()), rows);
  }

  /** The rows of the nodes that slide, for walls that move. */
  public TurningWalls turning(int size) {
    return new TurningWalls(
        space,
        size,
        frames().stream()
            .filter(frame -> frame.held().values().stream().anyMatch(one -> !one.wall().isEmpty()))
            .toList());
  }

  private List<Frame> frames() {
    List<Frame> frames = new ArrayList<>();
    byNode.forEach(
        (node, own) -> {
          Frame frame = new Frame(node, new TreeMap<>(), new TreeMap<>());
          BitSet used = new BitSet();
          own.forEach(
              condition -> frame.held().put(place(node, condition.direction(), used), condition));
          List<double[]> spanned = held(node);
          for (int axis = 0; axis < dimension; axis++) {
            double[] free = remainder(spanned, unit(axis));
            if (Vectors.norm(free) >= MIN_SINE) {
              spanned.add(normalised(free));
              frame.free().put(place(node, normalised(free), used), normalised(free));
            }
          }
          frames.add(frame);
        });
    return frames;
  }

  private void write(SparseMatrix.Builder matrix, int row, double[] direction) {
    for (int axis = 0; axis < dimension; axis++) {
      if (direction[axis] != 0) {
        matrix.add(row, row - row % dimension + axis, direction[axis]);
      }
    }
  }

  /** Takes the node's unused row that a direction is closest to. */
  private int place(int node, double[] direction, BitSet used) {
    int best = used.nextClearBit(0);
    for (int axis = 0; axis < dimension; axis++) {
      if (!used.get(axis) && Math.abs(direction[axis]) > Math.abs(direction[best])) {
        best = axis;
      }
    }
    used.set(best);
    return node * dimension + best;
  }

  private void add(int node, double[] direction, Source source) {
    add(new Condition(node, direction, source, List.of()));
  }

  private void add(Condition condition) {
    if (Vectors.norm(remainder(held(condition.node()), condition.direction())) >= MIN_SINE) {
      byNode.computeIfAbsent(condition.node(), key -> new ArrayList<>()).add(condition);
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
