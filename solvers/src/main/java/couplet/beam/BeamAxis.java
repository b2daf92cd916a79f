package couplet.beam;

import couplet.fem.Domain;
import couplet.fem.NodalSpace;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The undeformed beam: a straight line with nodes. Each node has four unknowns: the displacement
 * along the line and along its outer normal, then the slopes of these two, times the mean length of
 * an element so that all are lengths.
 */
final class BeamAxis {
  static final int PER_NODE = 4;

  /** Positions closer than this share of the length are the same. */
  private static final double TOUCHING = 1e-7;

  private final double[] origin;
  private final double[] tangent;
  private final double[] normal;

  /** The distance of each node from the origin, rising. */
  private final double[] stations;

  /** Lays the beam on the boundary that its settings name. */
  BeamAxis(Settings settings, Domain domain) {
    List<String> names = settings.get(BeamType.BOUNDARY);
    List<Facet> facets = domain.facets(names, settings.origin(BeamType.BOUNDARY));
    if (domain.grid().dimension() != 2 || facets.isEmpty()) {
      throw settings.error(
          BeamType.BOUNDARY,
          "a beam lies along edges of a 2D mesh, but " + names + " has none. In 3D, use a solid.");
    }
    NodalSpace space = NodalSpace.of(domain.grid(), 2);
    List<double[][]> edges = new ArrayList<>();
    facets.forEach(
        facet ->
            edges.add(
                Arrays.stream(space.nodes(facet))
                    .mapToObj(space.grid()::point)
                    .toArray(double[][]::new)));
    double[] chord = Vectors.minus(edges.get(0)[1], edges.get(0)[0]);
    Vectors.scale(chord, 1 / Vectors.norm(chord));
    // An edge runs anticlockwise around its cell.
    normal = new double[] {chord[1], -chord[0]};
    int forward = chord[Math.abs(chord[0]) > TOUCHING ? 0 : 1] > 0 ? 1 : 0;
    Vectors.scale(chord, 2 * forward - 1);
    tangent = chord;
    edges.sort(Comparator.comparingDouble(edge -> Vectors.dot(edge[2], chord)));
    origin = edges.get(0)[1 - forward];
    stations = new double[edges.size() + 1];
    for (int k = 0; k < edges.size(); k++) {
      stations[k + 1] = Vectors.dot(Vectors.minus(edges.get(k)[forward], origin), tangent);
    }
    for (int k = 0; k < edges.size(); k++) {
      double[][] edge = edges.get(k);
      if (!(stations[k + 1] > stations[k])
          || !isAt(edge[1 - forward], stations[k])
          || !isAt(edge[forward], stations[k + 1])
          || station(edge[2]).isEmpty()) {
        throw settings.error(
            BeamType.BOUNDARY,
            "a beam must be one straight piece with the mesh on one side, but "
                + names
                + " is not, near "
                + Arrays.toString(edge[2])
                + ". Use a beam for each straight piece, or a solid.");
      }
    }
  }

  int elements() {
    return stations.length - 1;
  }

  int unknowns() {
    return PER_NODE * stations.length;
  }

  double length() {
    return stations[elements()];
  }

  double length(int element) {
    return stations[element + 1] - stations[element];
  }

  /** The station at a fraction of an element. */
  double station(int element, double fraction) {
    return stations[element] + fraction * length(element);
  }

  /** The station of a position, if that lies on the beam. */
  OptionalDouble station(double[] position) {
    if (position.length != 2) {
      return OptionalDouble.empty();
    }
    double station =
        Math.max(0, Math.min(length(), Vectors.dot(Vectors.minus(position, origin), tangent)));
    return isAt(position, station) ? OptionalDouble.of(station) : OptionalDouble.empty();
  }

  private boolean isAt(double[] position, double station) {
    return Vectors.norm(Vectors.minus(position, position(station))) <= TOUCHING * length();
  }

  double[] position(double station) {
    return Vectors.sum(origin, station, tangent);
  }

  /** Where it lies, for messages. */
  String span() {
    return "from " + Arrays.toString(origin) + " to " + Arrays.toString(position(length()));
  }

  Hermite basis(int element, double fraction) {
    return Hermite.at(fraction, length(element), length() / elements());
  }

  /** The stations of the nodes and of the middles of the elements, rising. */
  double[] points() {
    return IntStream.rangeClosed(0, 2 * elements())
        .mapToDouble(k -> k % 2 == 0 ? stations[k / 2] : station(k / 2, 0.5))
        .toArray();
  }

  /** Those points as quadratic edges, which match those of a fluid on the same boundary. */
  Grid grid() {
    CellType[] types = new CellType[elements()];
    Arrays.fill(types, CellType.LINE3);
    return new Grid(
        2,
        Arrays.stream(points()).flatMap(station -> Arrays.stream(position(station))).toArray(),
        types,
        IntStream.range(0, elements())
            .mapToObj(k -> new int[] {2 * k, 2 * k + 2, 2 * k + 1})
            .toArray(int[][]::new));
  }

  /** The matrix that takes so many unknowns to the displacement in x and y at some stations. */
  SparseMatrix sampling(int unknowns, double... at) {
    return sampling(unknowns, at, Hermite::values);
  }

  private SparseMatrix sampling(int unknowns, double[] at, Function<Hermite, double[]> part) {
    SparseMatrix.Builder matrix = SparseMatrix.builder(2 * at.length, unknowns);
    for (int point = 0; point < at.length; point++) {
      for (int axis = 0; axis < 2; axis++) {
        addRow(matrix, 2 * point + axis, at[point], part, tangent[axis], normal[axis]);
      }
    }
    return matrix.build();
  }

  /** The same for the derivative of the displacement along the beam, at all {@link #points}. */
  SparseMatrix slopes(int unknowns) {
    return sampling(unknowns, points(), Hermite::slopes);
  }

  /** 1 if the outer normal is the tangent turned anticlockwise, or else -1. */
  double side() {
    return Math.signum(tangent[0] * normal[1] - tangent[1] * normal[0]);
  }

  double[] tangent() {
    return tangent.clone();
  }

  /**
   * Adds to a row the displacement or its slope at a station, with weights for its two components.
   */
  void addRow(
      SparseMatrix.Builder matrix,
      int row,
      double station,
      Function<Hermite, double[]> part,
      double along,
      double across) {
    int found = Arrays.binarySearch(stations, station);
    int element = Math.min(elements() - 1, found >= 0 ? found : -found - 2);
    double[] values = part.apply(basis(element, (station - stations[element]) / length(element)));
    for (int k = 0; k < 2 * PER_NODE; k++) {
      double weight = values[k / 2] * (k % 2 == 0 ? along : across);
      if (weight != 0) {
        matrix.add(row, PER_NODE * element + k, weight);
      }
    }
  }
}
