package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.run.Comparison;
import couplet.run.RunResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tube of Chen and Sheu (2003), 5 cm of it, coupled with the flow inside. */
class ElasticVesselTest {
  private static final double RADIUS = 0.005;
  private static final double LENGTH = 0.05;
  private static final double OMEGA = 2 * Math.PI;

  /** The inner face's displacement for each Pa in plane strain, by Lame. */
  private static final double GIVE = 1.319084e-4 / 2668;

  private static Couplet builtin(String name) {
    return Couplet.scenario(Path.of("src/main/resources/couplet/builtin/" + name + ".conf"))
        .threads(1);
  }

  private static Couplet shortTube() {
    return builtin("elastic-vessel")
        .set("reference", "null")
        .set("parameters.length", LENGTH)
        .set("probes.near.at", "[0.025, 0]")
        .set("probes.far.field", "velocity")
        .set("probes.far.at", "[0.025, 0]")
        .set("probes.swelling.at", "[0.025, ri]")
        .set("probes.shear.at", "[0.025, ri]")
        .set("participants.fluid.boundaries.outlet.resistance", "null");
  }

  private static RunResult run(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  @Test
  void inflatedTubeMeetsThePapersTable() {
    assertThat(run(builtin("elastic-vessel-inflation")).comparisons())
        .hasSize(6)
        .allMatch(Comparison::passed);
  }

  @ParameterizedTest
  @CsvSource({"implicit-serial, direct", "monolithic, direct", "monolithic, krylov"})
  void tubeAndWindkesselFillAsOneCompliance(String scheme, String solver) {
    Couplet scenario =
        shortTube()
            .set("parameters.n_length", 3)
            .set("parameters.n_lumen", 2)
            .set("parameters.inflow", "1e-9 / area * sin(2 * t)")
            .set("participants.fluid.boundaries.outlet.windkessel.compliance", 8e-11)
            .set("participants.fluid.boundaries.outlet.windkessel.distal-resistance", 6e9)
            .set("time", "{ step = 0.04, end = 1.2 }")
            .set("coupling.scheme", scheme);
    RunResult result =
        run(
            scheme.equals("monolithic")
                ? scenario.set("coupling.linear-solver", solver)
                : scenario);
    // tau p' + p = 6 sin(2 t), where the tube holds half of the compliance.
    double tau = 6e9 * (8e-11 + 2 * Math.PI * RADIUS * LENGTH * GIVE);
    double exact =
        6
            * (Math.sin(2.4) - 2 * tau * (Math.cos(2.4) - Math.exp(-1.2 / tau)))
            / (1 + 4 * tau * tau);
    assertThat(result.last("near")).isCloseTo(exact, within(0.01 * exact));
  }

  /**
   * Womersley's velocity for -dp/dx = 200 sin(omega t), as the amplitudes of the powers of (r/R)^2.
   * They come from J0(i^1.5 a s) = sum of (i a^2 s^2 / 4)^k / k!^2.
   */
  private static List<Complex> womersley() {
    Complex quarter = new Complex(0, RADIUS * RADIUS * OMEGA * 1000 / 4e-3 / 4);
    List<Complex> terms = new ArrayList<>(List.of(new Complex(1, 0)));
    for (int k = 1; k < 18; k++) {
      terms.add(terms.get(k - 1).times(quarter).times(1.0 / (k * k)));
    }
    Complex atWall =
        new Complex(
            terms.stream().mapToDouble(Complex::re).sum(),
            terms.stream().mapToDouble(Complex::im).sum());
    double core = -200 / (1000 * OMEGA);
    terms.replaceAll(term -> term.over(atWall).times(-core));
    terms.set(0, terms.get(0).plus(core));
    return terms;
  }

  @Test
  void pulsatileFlowIsWomersleysInUnderEightIterations() {
    List<Complex> terms = womersley();
    assertThat(Math.hypot(terms.get(0).re(), terms.get(0).im())).isCloseTo(0.033372, within(1e-6));
    StringBuilder start = new StringBuilder("0");
    for (int k = 0; k < terms.size(); k++) {
      start.append(" + ").append(terms.get(k).re()).append(" * (y / ri)^").append(2 * k);
    }
    RunResult result =
        run(
            shortTube()
                .set("parameters", "{ n_length = 20, n_lumen = 7, grading = 0.4 }")
                .set("participants.fluid.dynamic-viscosity", 4e-3)
                .set("participants.fluid.initial.velocity", "[\"" + start + "\", 0]")
                .set("participants.fluid.boundaries", "null")
                .set("participants.fluid.boundaries.inlet.do-nothing", true)
                .set("participants.fluid.boundaries.inlet.pressure", "10 * sin(2 * pi * t)")
                .set("participants.fluid.boundaries.outlet.do-nothing", true)
                .set("participants.wall.boundaries.outside", "null")
                .set("participants.wall.boundaries.near-end.displacement", "[0, 0]")
                .set("participants.wall.boundaries.far-end.displacement", "[0, 0]")
                .set("time", "{ step = 0.01, end = 0.5 }")
                .set("coupling.scheme", "implicit-serial"));
    double[] times = result.probe("time");
    double[] worst = new double[3];
    for (int row = 0; row < times.length; row++) {
      double angle = OMEGA * times[row];
      double shear = 0;
      for (int k = 1; k < terms.size(); k++) {
        shear -= 4e-3 * 2 * k / RADIUS * terms.get(k).at(angle);
      }
      worst[0] =
          Math.max(
              worst[0], Math.abs(result.probe("far.x")[row] - terms.get(0).at(angle)) / 0.033372);
      worst[1] = Math.max(worst[1], Math.abs(result.probe("shear.x")[row] - shear) / 0.15);
      worst[2] =
          Math.max(
              worst[2], Math.abs(result.probe("swelling.y")[row] / (5 * GIVE) - Math.sin(angle)));
    }
    assertThat(worst[0]).as("velocity on the axis").isLessThan(0.01);
    assertThat(worst[1]).as("wall shear stress, of about 0.15 Pa").isLessThan(0.03);
    // A rigid tube would pass the other two. Clamped ends hold the middle nearly in plane strain.
    assertThat(worst[2]).as("the wall's displacement").isLessThan(0.05);
    assertThat(result.steps()).hasSize(50).allMatch(step -> step.iterations() < 8);
  }
}
