package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Observed orders of convergence. */
final class Orders {
  /** How far an order seen between two finite resolutions may fall short of its limit. */
  private static final double SHORTFALL = 0.2;

  private Orders() {}

  /** Checks the order of each error, from a resolution to twice that. */
  static void check(IntFunction<double[]> errors, int resolution, double... orders) {
    double[] coarse = errors.apply(resolution);
    double[] fine = errors.apply(2 * resolution);
    for (int k = 0; k < orders.length; k++) {
      assertThat(StrictMath.log(coarse[k] / fine[k]) / StrictMath.log(2))
          .as("order of error %d, from %s to %s", k, Arrays.toString(coarse), Arrays.toString(fine))
          .isGreaterThan(orders[k] - SHORTFALL);
    }
  }

  /**
   * A steady field's errors at scattered points of the undeformed cells, since nodes can converge
   * faster than the field.
   */
  static double[] scattered(Rig rig, String field, String exact, Grid grid) {
    Random random = new Random(3);
    Field expected = Field.of(exact);
    return IntStream.range(0, 500)
        .mapToObj(
            sample -> {
              int cell = random.nextInt(grid.cellCount());
              CellType type = grid.types()[cell];
              double[] local;
              do {
                local = random.doubles(grid.dimension()).toArray();
              } while (type.shape().excess(local) > 0);
              double[] weights = new double[type.nodeCount()];
              type.values(local, weights);
              double[] point = new double[grid.dimension()];
              for (int node = 0; node < weights.length; node++) {
                Vectors.add(point, weights[node], grid.point(grid.cells()[cell][node]));
              }
              return Vectors.sum(
                  rig.probe(field, point), -1, expected.on(Grid.ofPoints(point.length, point), 0));
            })
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The norm of errors about their mean, for a field that is known up to a constant. */
  static double spread(double[] errors) {
    double mean = Arrays.stream(errors).average().orElseThrow();
    return Vectors.norm(Arrays.stream(errors).map(error -> error - mean).toArray());
  }

  /** The factor by which a value shrinks in each step of size one, once the start is forgotten. */
  static double decay(Rig rig, ToDoubleFunction<Rig> value) {
    double early =
        value.applyAsDouble(rig.stepTo(IntStream.rangeClosed(1, 100).asDoubleStream().toArray()));
    double late =
        value.applyAsDouble(rig.stepTo(IntStream.rangeClosed(101, 200).asDoubleStream().toArray()));
    return StrictMath.pow(Math.abs(late / early), 0.01);
  }
}
