package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.model.FluidColumnType;
import couplet.model.MassSpringType;
import couplet.participant.Expression;
import couplet.participant.Linearisable;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rates of displacements that are given. */
class GivenMotionTest {
  private static final String BAR = "box { from = [0, 0], to = [1, 0.1], cells = [5, 1] }";
  private static final String MATERIAL =
      "material { law = linear-elastic, density = 1000, youngs-modulus = 1e6, poissons-ratio = 0.3 }";
  private static final String BEAM =
      "boundary = top, thickness = 0.01, youngs-modulus = 1, pre-stress = 100, density = 100";

  static Stream<Arguments> motions() {
    List<List<String>> motions =
        List.of(
            List.of("0", "0"),
            List.of("0.001", "0"),
            List.of("0.01 * t", "0.01"),
            List.of("0.001 * (1 - cos(20 * t))", "0.02 * sin(20 * t)"),
            List.of("0.001 * cos(20 * t) + 0.01 * t", "0.01 - 0.02 * sin(20 * t)"),
            List.of("0.01 * min(t, 0.045)", "if(t < 0.045, 0.01, 0)"),
            List.of("if(t < 0.05, 0, 0.001)", "0"));
    return Stream.of("generalised-alpha", "newmark", "static")
        .flatMap(
            integrator ->
                motions.stream().map(own -> Arguments.of(integrator, own.get(0), own.get(1))));
  }

  @ParameterizedTest
  @MethodSource("motions")
  void aSupportMovesAtItsTrueRate(String integrator, String motion, String rate) {
    Rig rig =
        Plan.solid(
                BAR,
                MATERIAL,
                "initial.velocity = [0, 1], integrator = " + integrator,
                "boundaries.left.displacement = " + vector(2, "0", motion))
            .writes("displacement", "left")
            .start();
    for (int step = 0; step <= 10; step++) {
      double expected = Expression.parse(rate).at(0, 0, 0, rig.time());
      assertThat(rig.probe("velocity", 0, 0.05)[1]).isCloseTo(expected, within(1e-6));
      assertThat(rig.participant().rates().values())
          .allSatisfy(rates -> assertThat(rates[1]).isCloseTo(expected, within(1e-6)));
      rig.stepTo((step + 1) / 100.0);
      rig.participant().restore(rig.participant().save());
    }
  }

  /** A bar that is pulled at a speed v from rest moves at v behind the wave's front. */
  @ParameterizedTest
  @CsvSource({"newmark, 0", "newmark, 0.105", "generalised-alpha, 0.105"})
  void theNodesNextToASupportDoNotRingEither(String integrator, double delay) {
    Rig rig =
        Plan.solid(
                "box { from = [0, 0], to = [1, 0.1], cells = [100, 1] }",
                "degree = 1, integrator = " + integrator,
                "material { law = linear-elastic, density = 1, youngs-modulus = 1, poissons-ratio = 0 }",
                "boundaries.left.displacement = " + vector(2, "max(0, t - " + delay + ")", "0"))
            .start();
    for (int step = 1; step <= 120; step++) {
      rig.stepTo(step * 0.005);
      if (step > 110) {
        assertThat(rig.probe("velocity", 0.01, 0)[0]).isCloseTo(1, withinPercentage(5));
      }
    }
  }

  /**
   * In one cell with two free nodes, 2 v + (the support's rate) is the impulse over a sixth of the
   * mass.
   */
  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void aKinkPassesOnItsWholeImpulse(String integrator) {
    Rig rig =
        Plan.solid(
                Grids.square(1),
                "degree = 1, integrator = " + integrator,
                "material { law = linear-elastic, density = 1, youngs-modulus = 1e-12, poissons-ratio = 0 }",
                "spectral-radius = 0.5",
                "boundaries.left.displacement = " + vector(2, "max(0, t - 4.3)", "0"))
            .start()
            .stepTo(IntStream.rangeClosed(1, 40).asDoubleStream().toArray());
    assertThat(rig.probe("velocity", 1, 0)[0]).isCloseTo(-0.5, within(1e-6));
  }

  /** Steel that is shaken slowly bears only its own inertia, rho a L, however it is damped. */
  @Test
  void aDampedBodyThatMovesAsAWholeHasNoFalseStress() {
    Rig rig =
        Plan.solid(
                BAR,
                "material { law = linear-elastic, density = 8000, youngs-modulus = 2e11, poissons-ratio = 0, stiffness-damping = 0.01 }",
                "boundaries.left.displacement = " + vector(2, "t - sin(t)", "0"))
            .start()
            .stepTo(IntStream.rangeClosed(1, 30).mapToDouble(step -> 0.05 * step).toArray());
    assertThat(rig.probe("stress-xx", 0, 0.05)[0])
        .isCloseTo(-8000 * StrictMath.sin(1.5), withinPercentage(2));
  }

  @Test
  void aSlipWallAtAnAngleHasNoNormalVelocity() {
    Rig rig =
        Plan.solid(
                Grids.skew(2), MATERIAL, "initial.velocity = [0, 1], boundaries.bottom.slip = true")
            .start();
    for (int step = 1; step < 4; step++) {
      double[] velocity = rig.stepTo(0.001 * step).probe("velocity", 0.5, 0.05);
      assertThat(velocity[1]).isCloseTo(0.1 * velocity[0], within(1e-12));
    }
  }

  @ParameterizedTest
  @MethodSource("motions")
  void aControlPointMovesAtItsTrueRate(String integrator, String motion, String rate) {
    Rig rig =
        Plan.beam(
                BAR,
                BEAM,
                integrator.equals("static") ? "density = 0" : "integrator = " + integrator,
                "control { at = [0.5, 0.1], displacement = \"" + motion + "\" }")
            .start();
    for (int step = 1; step <= 10; step++) {
      rig.stepTo(step / 100.0);
      assertThat(rig.probe("velocity", 0.5, 0.1)[1])
          .isCloseTo(Expression.parse(rate).at(0, 0, 0, rig.time()), within(1e-6));
    }
  }

  /** Until the waves from its ends arrive, the middle of a string moves as a free mass does. */
  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void aControlPointsPressureIsItsInertiaAndItCoastsOnWhenLetGo(String integrator) {
    Rig rig =
        Plan.beam(
                "box { from = [0, 0], to = [1, 0.1], cells = [20, 1] }",
                BEAM,
                "integrator = " + integrator,
                "control { at = [0.5, 0.1], displacement = \"0.01 * t + 0.05 * t^2\", until = 0.1001 }")
            .start();
    for (int step = 1; step <= 10; step++) {
      assertThat(rig.stepTo(step / 100.0).probe("pressure")[0])
          .isCloseTo(-0.1, withinPercentage(2));
    }
    // The pressure falls to zero within the next step.
    assertThat(rig.stepTo(0.11, 0.12, 0.13, 0.14).probe("velocity", 0.5, 0.1)[1])
        .isCloseTo(0.0205, within(5e-4));
  }

  /** The force on a piston is minus the column's mass times its acceleration. */
  @ParameterizedTest
  @CsvSource({
    "newmark, 0.1 * t, 0",
    "newmark, 'max(0, t - 0.013)', 0",
    "newmark, t + t^3, -6 * t",
    "generalised-alpha, t + t^3, -6 * t"
  })
  void aColumnDoesNotRingBehindAPistonThatTellsNoRate(
      String integrator, String path, String force) {
    Linearisable column =
        Plan.meshless(
                new FluidColumnType(),
                "density = 1, area = 1, length = 1, integrator = " + integrator)
            .start()
            .participant();
    Probe probe =
        column.probe(new ProbeRequest("f", "force", new double[0], List.of(), "plan.conf:1"));
    for (int k = 1; k <= 12; k++) {
      Step step = Step.between((k - 1) / 100.0, k / 100.0);
      double[] position = {Expression.parse(path).at(0, 0, 0, step.end())};
      column.solve(step, Map.of("displacement", Waveform.constant(position)), Rig.ACCURACY);
      column.commit();
      column.restore(column.save());
      if (k > 5) {
        assertThat(probe.read()[0])
            .isCloseTo(Expression.parse(force).at(0, 0, 0, step.end()), within(1e-9));
      }
    }
  }

  /** A fluid that starts with a jump gives its whole impulse in the first step. */
  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void aBlowInTheFirstStepCountsOnce(String integrator) {
    Rig rig =
        Plan.solid(Grids.square(1), MATERIAL, "degree = 1, integrator = " + integrator)
            .reads("force", vector(2, "if(t < 0.015, 25000 * (t > 0), 0)", "0"), "left", "right")
            .start()
            .stepTo(0.01, 0.02, 0.03, 0.04, 0.05);
    assertThat(rig.probe("velocity", 0.5, 0.5)[0]).isCloseTo(4 * 25000 * 0.01 / 1000, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"newmark", "generalised-alpha"})
  void aBlowOnALumpedMassCountsOnce(String integrator) {
    Rig rig =
        Plan.meshless(new MassSpringType(), "mass = 2, stiffness = 0, integrator = " + integrator)
            .reads("force", vector(1, "if(t < 0.015, 200 * (t > 0), 0)"))
            .start()
            .stepTo(0.01, 0.02, 0.03, 0.04);
    assertThat(rig.probe("velocity")[0]).isCloseTo(1, within(1e-9));
  }
}
