package couplet.physics;

import static couplet.physics.Grids.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Workers;
import couplet.participant.Linearisable;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RepeatabilityTest {
  /** Enough to share among threads, which take 16 at a time. */
  private static final int CELLS = 8;

  private static final String WAVE = vector(2, "0", "0.2 * sin(3 * t) * x * (1 - x) * (1 - y)");

  /** A participant under a changing input. */
  private static Plan plan(String kind, String keys) {
    return switch (kind) {
      case "fluid" ->
          Plan.fluid(
                  Grids.square(CELLS),
                  keys,
                  "density = 1, dynamic-viscosity = 0.05",
                  "boundaries { top.slip = true, left.velocity = " + vector(2, "t * y", "0") + " }")
              .reads("mesh-displacement", WAVE)
              .reads("displacement", WAVE, "bottom")
              .writes("force", "bottom");
      case "solid" ->
          Plan.solid(
                  Grids.square(CELLS),
                  keys,
                  "material { density = 1, youngs-modulus = 10, poissons-ratio = 0.3 }",
                  "boundaries.left.displacement = [0, 0]")
              .reads("force", WAVE, "bottom")
              .writes("displacement", "bottom");
      case "beam" ->
          Plan.beam(
                  Grids.square(CELLS),
                  keys,
                  "boundary = bottom, thickness = 0.1, youngs-modulus = 100, density = 1")
              .reads("force", WAVE, "bottom");
      case "transport" ->
          Plan.transport(
                  Grids.square(CELLS),
                  keys,
                  "density = 1, heat-capacity = 1, conductivity = 0.05, source = t",
                  "boundaries.top { film-coefficient = 1, ambient-temperature = 2 }")
              .reads("velocity", WAVE);
      default -> Plan.motion(Grids.square(CELLS), keys).reads("displacement", WAVE, "bottom");
    };
  }

  static Stream<Object[]> participants() {
    return Stream.of(
        new Object[] {"fluid", "integrator = bdf2"},
        new Object[] {"fluid", "element = equal-order"},
        new Object[] {"fluid", "integrator = generalised-alpha"},
        new Object[] {"solid", "integrator = generalised-alpha"},
        new Object[] {"solid", "integrator = newmark, material.law = linear-elastic"},
        new Object[] {"beam", "ends.first = clamped"},
        new Object[] {"transport", "integrator = generalised-alpha"},
        new Object[] {"motion", "method = spines"},
        new Object[] {"motion", ""});
  }

  private static double[] goOn(Rig rig) {
    return rig.take(Step.between(0.25, 0.3)).stepTo(0.4).state();
  }

  @ParameterizedTest
  @MethodSource("participants")
  void restoringGivesTheSameBytesAsGoingOn(String kind, String keys) {
    Rig rig = plan(kind, keys).start().stepTo(0.1, 0.25);
    Map<String, double[]> saved = rig.participant().save();
    double[] expected = goOn(rig);
    for (Rig other : List.of(rig, plan(kind, keys).start())) {
      other.participant().restore(saved);
      assertThat(goOn(other)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("participants")
  void bookmarkLeadsBackToItsState(String kind, String keys) {
    Rig rig = plan(kind, keys).start().stepTo(0.1, 0.25);
    double[] before = rig.state();
    Runnable back = rig.participant().bookmark();
    goOn(rig);
    back.run();
    assertThat(rig.state()).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("participants")
  void savedEntryOfAnotherSizeIsRefused(String kind, String keys) {
    Linearisable participant = plan(kind, keys).start().stepTo(0.1).participant();
    Map<String, double[]> saved = participant.save();
    saved.forEach(
        (name, values) -> {
          Map<String, double[]> wrong = new TreeMap<>(saved);
          wrong.put(name, Arrays.copyOf(values, values.length + 1));
          assertThatIllegalArgumentException()
              .as(name)
              .isThrownBy(() -> participant.restore(wrong));
          participant.restore(saved);
        });
  }

  @ParameterizedTest
  @MethodSource("participants")
  void twoThreadsGiveTheSameBytesAsOne(String kind, String keys) {
    try (Workers team = Workers.of(2)) {
      assertThat(plan(kind, keys).on(team).start().stepTo(0.1, 0.25).state())
          .isEqualTo(plan(kind, keys).start().stepTo(0.1, 0.25).state());
    }
  }

  /** Kept factors change the path to the root, so the results agree to the solver's accuracy. */
  @ParameterizedTest
  @MethodSource("participants")
  void discardedTrialsLeaveNoTrace(String kind, String keys) {
    Rig rig = plan(kind, keys).start().stepTo(0.1, 0.25);
    double[] before = rig.state();
    Step longer = Step.between(0.25, 0.5);
    rig.participant().solve(longer, rig.inputs(longer), 1e-4);
    assertThat(rig.state()).isEqualTo(before);
    rig.participant().solve(longer, rig.inputs(longer), 1e-4);
    rig.participant().solve(Step.between(0.25, 0.3), rig.inputs(longer), 1e-4);
    assertThat(goOn(rig))
        .containsExactly(goOn(plan(kind, keys).start().stepTo(0.1, 0.25)), within(1e-9));
  }

  /** The cavity at Reynolds number 100, in other units of length, speed and density. */
  private static double[] cavity(double length, double speed, double density) {
    Rig rig =
        Plan.fluid(
                Grids.square(6) + ", scale = " + length,
                "density = " + density,
                "kinematic-viscosity = " + length * speed / 100,
                Grids.allSides(2, "velocity = [0, 0]"),
                "boundaries.top.velocity = [" + speed + ", 0]")
            .steady()
            .start();
    rig.participant().solve(Step.STEADY, Map.of(), 1e-6);
    rig.participant().commit();
    double[] point = {0.3 * length, 0.7 * length};
    return new double[] {
      rig.probe("velocity", point)[0] / speed,
      rig.probe("pressure", point)[0] / (density * speed * speed)
    };
  }

  /** The tip of a cantilever that bends through a large angle. */
  private static double[] cantilever(double length, double modulus) {
    Rig rig =
        Plan.solid(
                "box { from = [0, 0], to = [10, 1], cells = [8, 1] }, scale = " + length,
                "material { poissons-ratio = 0.3, youngs-modulus = " + modulus + " }",
                "boundaries { left.displacement = [0, 0], right.traction = [0, "
                    + 0.002 * modulus
                    + "] }")
            .steady()
            .start();
    rig.participant().solve(Step.STEADY, Map.of(), 1e-6);
    rig.participant().commit();
    return Arrays.stream(rig.probe("displacement", 10 * length, 0))
        .map(value -> value / length)
        .toArray();
  }

  /**
   * The results agree far better than the accuracy asked for, so Newton's method took the same
   * path.
   */
  @ParameterizedTest
  @CsvSource({"1e-6, 1e-4, 1e3", "1e3, 1e2, 1e-9", "1e-3, 1e3, 1e12"})
  void newtonIsIndependentOfUnits(double length, double speed, double density) {
    assertThat(cavity(length, speed, density)).containsExactly(cavity(1, 1, 1), within(1e-10));
    assertThat(cantilever(length, density * speed * speed))
        .containsExactly(cantilever(1, 1), within(1e-9));
  }
}
