package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.integrator.ErrorParts;
import couplet.linalg.Vectors;
import couplet.model.FluidColumnType;
import couplet.model.MassSpringType;
import couplet.model.TubeFlowType;
import couplet.model.TubeShellType;
import couplet.participant.ErrorEstimate;
import couplet.participant.Grid;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each estimate, after uneven steps, against the error of the same step from the exact solution.
 */
class ErrorEstimateTest {
  /** So fine that the error in space is far below that of one short step. */
  private static final String STRIP = "box { from = [0, 0], to = [0.1, 1], cells = [1, 128] }";

  private static final String DIFFUSIVITY = "\"1 / pi^2\"";
  private static final int STEPS = 12;

  /**
   * By this time the first step's error, which rings on at a high spectral radius, has died away.
   */
  private static final double SETTLED = 0.48;

  /** The share of the strip's 257 rows of nodes that are not held. */
  private static final double FREE_ROWS = 255.0 / 257;

  /** Puts a rig into its exact state, steps on by a size, and gives the norm of the error. */
  private interface Truth {
    double localError(Rig rig, double size);
  }

  private static void assertEstimates(Plan plan, int order, Truth truth) {
    for (double ratio : new double[] {0.3, 1, 2}) {
      double coarse = checkedEstimate(plan, 0.01, ratio, order, truth);
      double fine = checkedEstimate(plan, 0.005, ratio, order, truth);
      assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order + 1, within(0.25));
    }
  }

  private static double checkedEstimate(
      Plan plan, double mean, double ratio, int order, Truth truth) {
    Rig rig = plan.start().unevenly(SETTLED, (int) Math.round(SETTLED / mean));
    ErrorEstimate estimate = rig.estimate(ratio * mean).get(0);
    assertThat(estimate.order()).isEqualTo(order);
    double share = estimate.error() / truth.localError(rig, ratio * mean);
    assertThat(share)
        .as("estimate / truth, in a step of %s times the mean", ratio)
        .isBetween(0.5, 2.0);
    return estimate.error();
  }

  private static double[] times(double factor, double[] shape) {
    return Arrays.stream(shape).map(value -> factor * value).toArray();
  }

  /** For a field that is a shape times exp(-t). */
  private static Truth decay(String field, String shape, double freeShare) {
    return (rig, size) -> {
      double[] mode = Field.of(shape).on(rig.nodes(), 0);
      DoubleFunction<double[]> exact = time -> times(Math.exp(-time), mode);
      Map<String, double[]> state = rig.participant().save();
      double now = rig.time();
      state.put(field, exact.apply(now));
      state.put(field + ".earlier", exact.apply(now - state.get("last-step")[0]));
      state.put(field + ".rate", times(-1, exact.apply(now - state.get("lag")[0])));
      rig.participant().restore(state);
      double[] error = Vectors.minus(rig.stepTo(now + size).nodal(field), exact.apply(rig.time()));
      return ErrorParts.rootMeanSquare(error) / Math.sqrt(freeShare);
    };
  }

  /** Puts a body into the state of a shape times sin t. */
  private static void swing(Rig rig, double[] shape) {
    Map<String, double[]> state = rig.participant().save();
    state.put("displacement", times(Math.sin(rig.time()), shape));
    state.put("velocity", times(Math.cos(rig.time()), shape));
    state.put("acceleration", times(-Math.sin(rig.time() - state.get("lag")[0]), shape));
    rig.participant().restore(state);
  }

  private static double massError(Rig rig, double size) {
    swing(rig, new double[] {1});
    return Math.abs(rig.stepTo(rig.time() + size).probe("displacement")[0] - Math.sin(rig.time()));
  }

  private static Plan mass(String keys) {
    return Plan.meshless(
        new MassSpringType(), "mass = 1, stiffness = 1, initial.velocity = 1", keys);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha", "generalised-alpha, spectral-radius = 0.9"})
  void decayingShearFlow(String integrator) {
    String shape = "[\"sin(pi * y)\", 0]";
    assertEstimates(
        Plan.fluid(
            STRIP,
            "density = 1, dynamic-viscosity = " + DIFFUSIVITY,
            "integrator = " + integrator,
            "initial.velocity = " + shape,
            "boundaries { top.no-slip = true, bottom.no-slip = true, left.velocity = [free, 0], right.velocity = [free, 0] }"),
        2,
        decay("velocity", shape, FREE_ROWS * 4 / 6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha", "generalised-alpha, spectral-radius = 0"})
  void decayingHeat(String integrator) {
    assertEstimates(
        Plan.transport(
            STRIP,
            "degree = 2, density = 1, heat-capacity = 1, conductivity = " + DIFFUSIVITY,
            "integrator = " + integrator,
            "initial.temperature = \"sin(pi * y)\"",
            "boundaries { top.temperature = 0, bottom.temperature = 0 }"),
        2,
        decay("temperature", "[\"sin(pi * y)\"]", FREE_ROWS));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void vibratingBar(String integrator) {
    String shape = "[0, \"sin(pi * y)\"]";
    assertEstimates(
        Plan.solid(
            STRIP,
            "degree = 2, integrator = " + integrator,
            "initial.velocity = " + shape,
            "material { law = linear-elastic, density = 1, poissons-ratio = 0, youngs-modulus = "
                + DIFFUSIVITY
                + " }",
            "boundaries { top.displacement = [0, 0], bottom.displacement = [0, 0] }"),
        2,
        (rig, size) -> {
          Grid nodes = rig.nodes();
          double[] mode = Field.of(shape).on(nodes, 0);
          swing(rig, mode);
          double[] reached = rig.stepTo(rig.time() + size).nodal("displacement");
          return ErrorParts.rootMeanSquare(Vectors.sum(reached, -Math.sin(rig.time()), mode))
              / Math.sqrt(FREE_ROWS);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "newmark",
        "newmark, beta = 0.4",
        "generalised-alpha",
        "generalised-alpha, spectral-radius = 0.3"
      })
  void swingingMass(String integrator) {
    assertEstimates(mass("integrator = " + integrator), 2, ErrorEstimateTest::massError);
  }

  @Property(seed = "5", tries = 30)
  void swingingMassAfterAnyChangeOfStep(
      @ForAll @DoubleRange(min = 0.1, max = 3) double ratio,
      @ForAll @DoubleRange(min = 0.5, max = 1) double radius) {
    checkedEstimate(
        mass("integrator = generalised-alpha, spectral-radius = " + radius),
        0.01,
        ratio,
        2,
        ErrorEstimateTest::massError);
  }

  private static Rig column(String integrator) {
    return Plan.meshless(
            new FluidColumnType(), "density = 1, area = 1, length = 1, integrator = " + integrator)
        .reads("displacement", "[\"sin(t)\"]")
        .start();
  }

  /** On even steps the error at a spectral radius of zero is size^3 u''' / 3. */
  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.005})
  void columnBehindAPiston(double size) {
    Rig rig =
        column("generalised-alpha, spectral-radius = 0")
            .stepTo(IntStream.rangeClosed(1, STEPS).mapToDouble(k -> k * size).toArray());
    assertThat(rig.estimate(size).get(0).error())
        .isCloseTo(Math.pow(size, 3) * Math.cos(rig.time()) / 3, withinPercentage(5));
  }

  /** The trapezoidal rule rings when it differentiates a given path, and the estimate says so. */
  @Test
  void ringingColumnOwnsUpToIt() {
    Rig rig = column("newmark").unevenly(0.12, STEPS);
    double size = 0.003;
    double estimate = rig.estimate(size).get(0).error();
    rig.participant().commit();
    double forceError = Math.abs(rig.probe("force")[0] - Math.sin(0.12 + size));
    assertThat(estimate / (size * size / 12 * forceError)).isBetween(1.0, 2.0);
  }

  /** A rigid tube, in which u = exp(t). */
  @Test
  void acceleratingTubeFlow() {
    assertEstimates(
        Plan.meshless(
            new TubeFlowType(),
            "length = 1, diameter = 1, cells = 6, density = 1, initial.velocity = 1",
            "inlet.pressure = \"exp(t)\", outlet.pressure = 0, damping-velocity = 1"),
        1,
        (rig, size) -> {
          double offset = rig.probe("velocity", 0.5)[0] - Math.exp(rig.time());
          return Math.abs(
              rig.stepTo(rig.time() + size).probe("velocity", 0.5)[0]
                  - Math.exp(rig.time())
                  - offset);
        });
  }

  /** The rings are too far apart to bend the wall, so each has w = 1 - cos t. */
  @Test
  void ringingTubeShell() {
    assertEstimates(
        Plan.meshless(
                new TubeShellType(),
                "length = 1e4, diameter = 2, cells = 4, thickness = 1, youngs-modulus = 1, density = 1, poissons-ratio = 0")
            .reads("pressure", "[1]"),
        1,
        (rig, size) -> {
          double[] rings = {0, 1, 1, 1, 0};
          Map<String, double[]> state = rig.participant().save();
          state.put("displacement", times(1 - Math.cos(rig.time()), rings));
          state.put("velocity", times(Math.sin(rig.time()), rings));
          rig.participant().restore(state);
          return Math.abs(
              rig.stepTo(rig.time() + size).nodal("displacement")[2] - 1 + Math.cos(rig.time()));
        });
  }
}
