package couplet.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.Random;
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
  @Property(seed = "1", tries = 1000)
  void quadratureIsExactToItsDegree(
      @ForAll Shape shape, @ForAll @IntRange(max = 9) int degree, @ForAll long seed) {
    int[] powers = powers(new Random(seed), shape.dimension(), degree, shape.simplex());
    double exact = shape.simplex() ? 1 / factorial(Arrays.stream(powers).sum() + powers.length) : 1;
    for (int power : powers) {
      exact *= shape.simplex() ? factorial(power) : 1.0 / (power + 1);
    }
    Quadrature rule = Quadrature.of(shape, degree);
    double sum = 0;
    for (int q = 0; q < rule.size(); q++) {
      assertThat(rule.weights()[q]).isPositive();
      sum += rule.weights()[q] * monomial(powers, rule.points()[q]);
    }
    assertThat(sum).isCloseTo(exact, withinPercentage(1e-11));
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
