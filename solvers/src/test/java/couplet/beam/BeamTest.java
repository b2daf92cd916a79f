package couplet.beam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A beam on a side of the unit square, against closed forms. */
class BeamTest {
  private static final int ELEMENTS = 24;

  /** A bending stiffness of one. */
  private static final String PLATE = "thickness = 0.01, youngs-modulus = 12e6\n";

  private static Participant beam(String keys, PortRequest... ports) {
    Settings settings =
        Settings.parse(
            "boundary = top, mesh.box { from = [0, 0], to = [1, 1], cells = ["
                + ELEMENTS
                + ", 4] }\n"
                + keys);
    Setup.Declaration declaration =
        new Setup.Declaration(settings, Optional.of(settings.get(Key.block("mesh"))));
    return new BeamType()
        .create(
            new Setup(
                "wall",
                new TreeMap<>(Map.of("wall", declaration)),
                List.of(ports),
                false,
                false,
                Workers.SERIAL));
  }

  /** Steady solves on the way to t = 1. */
  private static Participant loaded(String keys, int steps) {
    Participant beam = beam(keys);
    for (int k = 0; k < steps; k++) {
      beam.solve(new Step((double) k / steps, (k + 1.0) / steps, 0), Map.of(), 1e-10);
      beam.commit();
    }
    return beam;
  }

  private static double[] read(Participant beam, String field, double... at) {
    return beam.probe(new ProbeRequest("probe", field, at, List.of(), "test:1")).read();
  }

  @Test
  void thinTautWallSagsLikeAString() {
    Participant beam =
        loaded("thickness = 1e-4, youngs-modulus = 1, pre-stress = 2e4, pressure = 1e-3", 1);
    assertThat(read(beam, "displacement", 0.3, 1)[1])
        .isCloseTo(-1e-3 * 0.3 * 0.7 / (2 * 2), withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "pinned, pinned, 0.5, 76.8",
    "clamped, clamped, 0.5, 384",
    "clamped, pinned, 0.5, 192",
    "clamped, free, 1, 8",
    "free, clamped, 0, 8"
  })
  void slackWallBendsAsEulerAndBernoulliSay(String first, String last, double x, double divisor) {
    Participant beam =
        loaded(PLATE + "pressure = 1e-4, ends { first = " + first + ", last = " + last + " }", 1);
    assertThat(read(beam, "displacement", x, 1)[1])
        .isCloseTo(-1e-4 / divisor, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "top, 0.5, 1, 0, -1",
    "bottom, 0.5, 0, 0, 1",
    "left, 0, 0.5, 1, 0",
    "right, 1, 0.5, -1, 0"
  })
  void pressurePushesIntoTheMesh(
      String side, double x, double y, double towardsX, double towardsY) {
    double[] moved =
        read(loaded(PLATE + "pressure = 76.8e-6, boundary = " + side, 1), "displacement", x, y);
    assertThat(moved)
        .containsExactly(new double[] {1e-6 * towardsX, 1e-6 * towardsY}, within(1e-11));
  }

  @Property(tries = 10, seed = "8")
  void tensionAndBendingShareTheLoad(@ForAll @DoubleRange(min = 1, max = 200) double tension) {
    Participant beam = loaded(PLATE + "pressure = 1e-4, pre-stress = " + 100 * tension, 1);
    double sag =
        1e-4 / tension * (0.125 - (1 - 1 / StrictMath.cosh(Math.sqrt(tension) / 2)) / tension);
    assertThat(read(beam, "displacement", 0.5, 1)[1]).isCloseTo(-sag, withinPercentage(0.01));
  }

  @Test
  void controlledMembraneBulgesIntoASemicircle() {
    Participant beam =
        loaded(
            "thickness = 1e-4, youngs-modulus = 3e4, pre-stress = 1e4, control { at = [0.5, 1], displacement = \"t / 2\" }",
            10);
    double stretch = Math.PI / 2;
    double force = (1 + 3 * (stretch * stretch - 1) / 2) * stretch;
    assertThat(read(beam, "pressure")[0]).isCloseTo(-force / 0.5, withinPercentage(0.01));
    assertThat(read(beam, "displacement", 0.25, 1))
        .containsExactly(new double[] {0.25 - Math.sqrt(0.125), Math.sqrt(0.125)}, within(1e-5));
  }

  @Test
  void releasedControlGivesWayToThePressure() {
    String keys =
        PLATE + "pressure = 76.8e-6, control { at = [0.5, 1], displacement = 2e-6, until = ";
    assertThat(read(loaded(keys + "1 }", 2), "pressure")[0])
        .isCloseTo(-2 * 76.8e-6, withinPercentage(1e-3));
    assertThat(read(loaded(keys + "0.5 }", 2), "displacement", 0.5, 1)[1])
        .isCloseTo(-1e-6, withinPercentage(1e-3));
  }

  /** Mattiasson's (1981) table of the elastica, at a load of 2 E I / L^2. */
  @Test
  void cantileverUnderATipForceIsTheElastica() {
    Participant beam =
        beam(
            "thickness = 1e-3, youngs-modulus = 12e9, ends { first = clamped, last = free }",
            new PortRequest(Port.Direction.INPUT, "force", List.of(), "test:1"));
    for (int k = 1; k <= 20; k++) {
      double[] force = new double[beam.ports().get(0).size()];
      force[force.length - 1] = k / 10.0;
      beam.solve(new Step(k - 1, k, 0), Map.of("force", Waveform.constant(force)), 1e-8);
      beam.commit();
    }
    assertThat(read(beam, "displacement", 1, 1))
        .containsExactly(new double[] {-0.16064, 0.49346}, within(5e-5));
  }

  @Test
  void suddenLoadSwingsAtTheFirstFrequencyWithAnHonestErrorEstimate() {
    Participant beam =
        beam(
            PLATE
                + "density = 100, pre-stress = 1000, integrator = newmark, pressure = \"-1e-4 * sin(pi * x)\"");
    double squared = StrictMath.pow(Math.PI, 4) + 10 * Math.PI * Math.PI;
    double mean = 1e-4 / squared;
    double angle = 2 * Math.PI / 200;
    double size = angle / Math.sqrt(squared);
    for (int k = 1; k <= 250; k++) {
      beam.solve(Step.between((k - 1) * size, k * size), Map.of(), 1e-10);
      if (k == 250) {
        // The trapezoidal rule errs by a twelfth of size^3 times the third derivative. The RMS of
        // (0, sin) is 1/2.
        assertThat(beam.estimateError().get(0).error())
            .isCloseTo(mean * angle * angle * angle / 12 / 2, withinPercentage(5));
      }
      beam.commit();
      assertThat(read(beam, "displacement", 0.5, 1)[1])
          .isCloseTo(mean * (1 - StrictMath.cos(k * angle)), within(1e-3 * mean));
    }
    assertThat(Vectors.norm(read(beam, "velocity", 0.5, 1)))
        .isCloseTo(mean * Math.sqrt(squared), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "boundary = [top, left] | one straight piece",
        "boundary = [top, bottom] | one straight piece",
        "boundary = roof | has no boundary",
        "mesh.box { from = [0, 0, 0], to = [1, 1, 1], cells = [1, 1, 1] } | 2D mesh",
        "ends.last = free | nothing keeps this beam from turning",
        "control { at = [0.5, 0.5], displacement = 0 } | must lie on the beam",
        "control { at = [1, 1], displacement = 0 } | not on a held end",
        "pressure = 1, control { at = [0.5, 1], displacement = 0 } | finds its pressure itself",
        "pressure = x, control { at = [0.5, 1], displacement = 0, until = 1 } | only on t"
      })
  void mistakesAreNamed(String keys, String message) {
    assertThatThrownBy(() -> beam(PLATE + keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
