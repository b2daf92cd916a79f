package couplet.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ReferenceCellTest {
  private static int[] powers(Random random, int dimension, int degree, boolean inTotal) {
    int[] powers = new int[dimension];
    int left = degree;
    for (int axis = 0; axis < powers.length; axis++) {
      powers[axis] = random.nextBoolean() ? left : random.nextInt(left + 1);
      left -= inTotal ? powers[axis] : 0;
    }
    return powers;
  }

  private static double monomial(int[] powers, double[] point) {
    return IntStream.range(0, powers.length)
        .mapToDouble(axis -> StrictMath.pow(point[axis], powers[axis]))
        .reduce(1, (a, b) -> a * b);
  }

  private static double factorial(int n) {
    return n == 0 ? 1 : n * factorial(n - 1);
  }

  /** On a simplex the integral is the product of the powers' factorials over (their sum + d)!. */
  private static double integral(Shape shape, int... powers) {
    if (shape == Shape.WEDGE) {
      return integral(Shape.TRIANGLE, powers[0], powers[1]) / (powers[2] + 1);
    }
    if (shape == Shape.PYRAMID) {
      int taper = powers[0] + powers[1] + 2;
      return integral(Shape.QUADRILATERAL, powers[0], powers[1])
          * factorial(taper)
          * factorial(powers[2])
          / factorial(taper + powers[2] + 1);
    }
    double exact = shape.simplex() ? 1 / factorial(Arrays.stream(powers).sum() + powers.length) : 1;
    for (int power : powers) {
      exact *= shape.simplex() ? factorial(power) : 1.0 / (power + 1);
    }
    return exact;
  }

  private static double[] inside(Shape shape, Random random) {
    double[] point;
    do {
      point = random.doubles(shape.dimension()).toArray();
    } while (shape.excess(point) > -0.02);
    return point;
  }

  @Property(seed = "1", tries = 1000)
  void quadratureIsExactToItsDegree(
      @ForAll Shape shape, @ForAll @IntRange(max = 9) int degree, @ForAll long seed) {
    Random random = new Random(seed);
    int[] powers = powers(random, shape.dimension(), degree, !shape.box());
    if (shape == Shape.WEDGE) {
      powers[2] = random.nextInt(degree + 1);
    }
    double exact = integral(shape, powers);
    Quadrature rule = Quadrature.of(shape, degree);
    double sum = 0;
    for (int q = 0; q < rule.size(); q++) {
      assertThat(rule.weights()[q]).isPositive();
      sum += rule.weights()[q] * monomial(powers, rule.points()[q]);
    }
    assertThat(sum).isCloseTo(exact, withinPercentage(1e-11));
  }

  @Property(seed = "4", tries = 100)
  void pyramidRuleIsExactForRationalTerms(
      @ForAll @IntRange(max = 9) int degree, @ForAll long seed) {
    int[] powers = powers(new Random(seed), 3, degree, false);
    Quadrature rule = Quadrature.of(Shape.PYRAMID, degree);
    double sum = 0;
    for (int q = 0; q < rule.size(); q++) {
      double[] point = rule.points()[q];
      double w = 1 - point[2];
      sum += rule.weights()[q] * monomial(powers, new double[] {point[0] / w, point[1] / w, w});
    }
    assertThat(sum * (powers[0] + 1) * (powers[1] + 1) * (powers[2] + 3))
        .isCloseTo(1, within(1e-13));
  }

  @Property(seed = "5", tries = 300)
  void basisSumsToOneAndItsDerivativesMatchDifferences(@ForAll CellType type, @ForAll long seed) {
    double[] point = inside(type.shape(), new Random(seed));
    double[] values = new double[type.nodeCount()];
    type.values(point, values);
    assertThat(Arrays.stream(values).sum()).isCloseTo(1, within(1e-13));
    for (int axis = 0; axis < point.length; axis++) {
      Basis slope = new BasisSlope(type, axis);
      slope.values(point, values);
      assertThat(values)
          .containsExactly(difference(type::values, values.length, point, axis), within(1e-6));
      double[] second = new double[values.length * point.length];
      slope.gradients(point, second);
      assertThat(second)
          .containsExactly(difference(type::gradients, second.length, point, axis), within(1e-6));
    }
  }

  private static double[] difference(
      BiConsumer<double[], double[]> function, int size, double[] point, int axis) {
    double[] difference = new double[size];
    double[] values = new double[size];
    for (double step : new double[] {-1e-6, 1e-6}) {
      double[] moved = point.clone();
      moved[axis] += step;
      function.accept(moved, values);
      Vectors.add(difference, 0.5 / step, values);
    }
    return difference;
  }

  /** So cells of any shapes join without a jump. */
  @Property(seed = "6", tries = 300)
  void traceOnAFaceIsTheFacesOwnBasis(@ForAll CellType type, @ForAll long seed) {
    Shape shape = type.shape();
    Random random = new Random(seed);
    for (int side = 0; side < shape.facets().length && shape.dimension() == 3; side++) {
      CellType face = CellType.of(shape.facetShape(side), type.degree());
      if (face == CellType.QUAD9 && type != CellType.of(shape, 2)) {
        face = CellType.QUAD8;
      }
      double[] point = inside(face.shape(), random);
      double[] own = new double[face.nodeCount()];
      face.values(point, own);
      double[] expected = new double[type.nodeCount()];
      for (int node = 0; node < own.length; node++) {
        Vectors.add(expected, own[node], onFacet(type, side, face.node(node)));
      }
      assertThat(onFacet(type, side, point)).containsExactly(expected, within(1e-13));
    }
  }

  private static double[] onFacet(CellType type, int side, double[] point) {
    Quadrature rule = new Quadrature(new double[][] {point}, new double[] {1});
    return Tabulation.onFacet(new Basis.Lagrange(type), type.shape(), side, rule).values()[0];
  }

  @Property(seed = "7")
  void everyEdgeIsOneLongInTheMetric(@ForAll Shape shape) {
    for (int[] edge : shape.edges()) {
      double[] along = Vectors.sum(shape.vertices()[edge[0]], -1, shape.vertices()[edge[1]]);
      double squared = 0;
      for (int row = 0; row < along.length; row++) {
        for (int column = 0; column < along.length; column++) {
          squared += along[row] * shape.metric(row, column) * along[column];
        }
      }
      assertThat(squared).isEqualTo(1);
    }
  }

  @Property(seed = "2")
  void eachFunctionIsOneAtItsOwnNodeOnly(@ForAll CellType type) {
    double[] values = new double[type.nodeCount()];
    for (int node = 0; node < values.length; node++) {
      new Basis.Lagrange(type).values(type.node(node), values);
      values[node] -= 1;
      assertThat(values).containsExactly(new double[values.length], within(1e-14));
    }
  }

  @Property(seed = "3", tries = 500)
  void basisReproducesPolynomialsAndTheirGradients(@ForAll CellType type, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = type.shape().dimension();
    boolean tensorProduct = type.nodeCount() == StrictMath.pow(type.degree() + 1, dimension);
    int[] powers = powers(random, dimension, type.degree(), !tensorProduct);
    double[] point = random.doubles(dimension, 0.01, 1).toArray();
    Basis basis = new Basis.Lagrange(type);
    double[] values = new double[basis.size()];
    double[] gradients = new double[basis.size() * dimension];
    basis.values(point, values);
    basis.gradients(point, gradients);
    double[] nodal =
        IntStream.range(0, basis.size())
            .mapToDouble(node -> monomial(powers, type.node(node)))
            .toArray();
    assertThat(Vectors.dot(nodal, values)).isCloseTo(monomial(powers, point), within(1e-13));
    for (int axis = 0; axis < dimension; axis++) {
      double slope = 0;
      for (int node = 0; node < nodal.length; node++) {
        slope += nodal[node] * gradients[node * dimension + axis];
      }
      assertThat(slope)
          .isCloseTo(powers[axis] * monomial(powers, point) / point[axis], within(1e-12));
    }
  }
}
