package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.participant.ErrorEstimate;
import couplet.participant.InputException;
import couplet.participant.Step;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Resistance and Windkessel outlets against closed forms. */
class OutletTest {
  private static final String CHANNEL = "box { from = [0, 0], to = [2, 1], cells = [2, 2] }";

  /** A plug flow of sin(t) between slip walls, into a store with a decay time of 1.5. */
  private static Plan plug(String integrator) {
    return Plan.fluid(
        CHANNEL,
        "density = 1e-9, dynamic-viscosity = 1e-3, integrator = " + integrator,
        "boundaries { top.slip = true, bottom.slip = true, left.velocity = [\"sin(t)\", 0] }",
        "boundaries.right.windkessel { proximal-resistance = 0.7, compliance = 0.5,",
        "  distal-resistance = 3, distal-pressure = \"2 + t\", initial-pressure = 5 }");
  }

  /** Solves 1.5 p' + p = 2 + t + 3 sin(t) from p = 5. */
  private static double stored(double t) {
    double forced = 3 * (StrictMath.sin(t) - 1.5 * StrictMath.cos(t)) / 3.25;
    return 0.5 + t + forced + (4.5 + 4.5 / 3.25) * StrictMath.exp(-t / 1.5);
  }

  private static double stored(Rig rig) {
    return rig.participant().save().get("windkessel")[0];
  }

  @ParameterizedTest
  @CsvSource({"false, taylor-hood", "false, q2-p1", "true, taylor-hood", "true, q2-p1"})
  void resistanceIsInSeriesWithPoiseuilleFlow(boolean pipe, String element) {
    Rig rig =
        Plan.fluid(
                CHANNEL,
                "density = 1, dynamic-viscosity = 0.5, element = " + element,
                "axisymmetric = " + pipe,
                pipe ? "" : "boundaries.bottom.no-slip = true",
                "boundaries { top.no-slip = true, left { do-nothing = true, pressure = 10 } }",
                "boundaries.right { do-nothing = true, pressure = 1, resistance = 4 }")
            .solve();
    double flow = 9 / (4 + (pipe ? 8 / Math.PI : 12));
    assertThat(rig.over("flow-rate", "right")).isCloseTo(flow, within(1e-10));
    assertThat(rig.over("mean-pressure", "right")).isCloseTo(1 + 4 * flow, within(1e-10));
  }

  @Test
  void flowSplitsByTheOutletsResistances() {
    // The fluid itself resists some 1e-7 as much as the outlets.
    Rig rig =
        Plan.fluid(
                CHANNEL,
                "density = 1e-6, dynamic-viscosity = 1e-7",
                "boundaries { top.no-slip = true, bottom.velocity = [0, \"x * (2 - x) * 0.75\"] }",
                "boundaries.left.resistance = 2",
                "boundaries.right.windkessel { proximal-resistance = 1, compliance = 9, distal-resistance = 5 }")
            .solve();
    assertThat(rig.over("flow-rate", "left")).isCloseTo(0.75, within(1e-5));
    assertThat(rig.over("flow-rate", "right")).isCloseTo(0.25, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void windkesselIsOfSecondOrderOnUnevenSteps(String integrator) {
    Orders.check(
        steps -> {
          Rig rig = plug(integrator).start().unevenly(2, steps);
          double expected = stored(2) + 0.7 * StrictMath.sin(2);
          return new double[] {
            Math.abs(stored(rig) - stored(2)),
            Math.abs(rig.over("mean-pressure", "right") - expected)
          };
        },
        40,
        2,
        2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bdf2", "generalised-alpha"})
  void estimateIsTheErrorThatAStepAdds(String integrator) {
    // The error e of the store grows as 1.5 e' + e = 1.5 d / step, with d the error of one step.
    // BDF2 carries an error on as 3/2 of itself.
    double size = 0.02;
    Rig rig = plug(integrator).start();
    rig.stepTo(IntStream.rangeClosed(1, 30).mapToDouble(k -> k * size).toArray());
    double before = stored(rig) - stored(rig.time());
    ErrorEstimate estimate =
        rig.estimate(size).stream()
            .filter(own -> own.part().equals("windkessel pressure"))
            .findFirst()
            .orElseThrow();
    rig.stepTo(31 * size);
    double added = stored(rig) - stored(rig.time()) - before * StrictMath.exp(-size / 1.5);
    assertThat(estimate.error() / Math.abs(added)).isBetween(0.5, 2.0);
  }

  @Test
  void savedStateAndBookmarkRepeatTheRun() {
    Rig rig = plug("generalised-alpha").start().stepTo(0.1, 0.2, 0.3);
    Map<String, double[]> saved = rig.participant().save();
    Runnable back = rig.participant().bookmark();
    double expected = stored(rig.stepTo(0.5));
    back.run();
    assertThat(stored(rig.take(Step.between(0.3, 0.5)))).isCloseTo(expected, within(1e-11));
    Rig resumed = plug("generalised-alpha").start();
    resumed.participant().restore(saved);
    assertThat(stored(resumed.take(Step.between(0.3, 0.5)))).isEqualTo(expected);
  }

  @Test
  void runStartsFromOneWithOtherOutlets() {
    Rig steady =
        Plan.fluid(
                CHANNEL,
                "density = 1, dynamic-viscosity = 1",
                "boundaries { top.slip = true, bottom.slip = true, left.velocity = [1, 0] }")
            .solve();
    Rig rig = plug("bdf2").start();
    rig.participant().startFrom(steady.participant().save());
    assertThat(rig.over("flow-rate", "right")).isCloseTo(1, within(1e-10));
    assertThat(stored(rig.stepTo(0.01))).isCloseTo(stored(0.01), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "2, false, taylor-hood, generalised-alpha",
    "2, true, q2-p1, bdf2",
    "2, true, equal-order, generalised-alpha",
    "3, false, equal-order, bdf2"
  })
  void derivativesOnAMovingMeshEqualDifferences(
      int dimension, boolean axisymmetric, String element, String integrator) {
    String motion =
        vector(dimension, "0.1 * t * sin(2 * y + x + z)", "0.1 * t * y * cos(x)", "0.1 * t * x");
    Plan plan =
        Plan.fluid(
                Grids.small(dimension, false),
                "density = 1.3, dynamic-viscosity = 0.4, element = " + element,
                "integrator = " + integrator + ", axisymmetric = " + axisymmetric,
                "boundaries.left { resistance = 0.8, backflow-stabilisation = 1, pressure = y }",
                "boundaries.right { do-nothing = true, backflow-stabilisation = 0.5 }",
                "boundaries.right.windkessel { proximal-resistance = 0.3, compliance = 2,",
                "  distal-resistance = 1.5, distal-pressure = t }")
            .reads("mesh-displacement", motion)
            .reads("displacement", motion, "top")
            .writes("force", "top");
    FiniteDifferences.check(plan.start(), 1, Step.between(0, 0.2), Step.between(0.2, 0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          resistance = 1, slip = true                                             | no effect
          resistance = 1, velocity = [1, free]                                    | no effect
          backflow-stabilisation = 0.5, no-slip = true                            | no effect
          resistance = 1, windkessel { compliance = 1, distal-resistance = 1 }    | both
          windkessel { compliance = 1 }                                           | distal-resistance
          windkessel { compliance = 1, distal-resistance = 1, distal-pressure = x } | no position
          """)
  void senselessOutletIsRefused(String keys, String message) {
    Plan plan =
        Plan.fluid(
            CHANNEL, "density = 1, dynamic-viscosity = 1", "boundaries.right { " + keys + " }");
    assertThatThrownBy(plan::start)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
