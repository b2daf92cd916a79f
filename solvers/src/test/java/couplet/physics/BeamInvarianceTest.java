package couplet.physics;

import couplet.participant.Step;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** What must not change a beam's answer. */
class BeamInvarianceTest {

  private static Plan beam(Frame frame, long seed, String... keys) {
    Random random = new Random(seed);
    double metre = frame.metre();
    String mesh =
        "points { a = "
            + frame.list(metre, 0, 0)
            + ", b = "
            + frame.list(metre, 1, 0)
            + ", c = "
            + frame.list(metre, 1, 0.2)
            + ", d = "
            + frame.list(metre, 0, 0.2)
            + " }\n"
            + "blocks = [{ corners = a b c d, cells = [5, 1], grading = [2, 1] }], boundaries.top = d c";
    String support = random.nextBoolean() ? "pinned" : "clamped";
    return Plan.beam(
        mesh,
        "boundary = top, ends { first = " + support + ", last = " + support + " }",
        "thickness = " + 0.02 * metre,
        "youngs-modulus = " + 1e6 * frame.pascal(),
        "pre-stress = " + 1e4 * random.nextInt(2) * frame.pascal(),
        "density = " + 1e3 * random.nextInt(2) * frame.density(),
        "integrator = " + (random.nextBoolean() ? "newmark" : "generalised-alpha"),
        String.join("\n", keys));
  }

  private static Rig driven(Frame frame, long seed, boolean controlled) {
    String load =
        controlled
            ? "control { at = "
                + frame.list(frame.metre(), 0.4, 0.2)
                + ", displacement = \""
                + 0.1 * frame.metre() / frame.second()
                + " * t\" }"
            : "pressure = \"" + 300 * frame.pascal() / frame.second() + " * t\"";
    return beam(frame, seed, load).start().unevenly(0.3 * frame.second(), 4);
  }

  @Property(tries = 20, seed = "21")
  void aTurnAndOtherUnitsChangeNothing(@ForAll long seed, @ForAll boolean controlled) {
    long mixed = seed * 0x9E3779B97F4A7C15L;
    Random random = new Random(~mixed);
    Frame frame = Frame.turned(2, random).inOtherUnits(random);
    Rig expected = driven(Frame.plain(2), mixed, controlled);
    Rig actual = driven(frame, mixed, controlled);
    double[] at = frame.vector(frame.metre(), 0.7, 0.2);
    Frame.assertAlike(
        actual.probe("displacement", at),
        frame.vector(frame.metre(), expected.probe("displacement", 0.7, 0.2)),
        1e-8);
    Frame.assertAlike(
        actual.probe("velocity", at),
        frame.vector(frame.metre() / frame.second(), expected.probe("velocity", 0.7, 0.2)),
        1e-7);
  }

  /** A wetted beam has its pressure on the points of its ports, which is as good as on its axis. */
  @Property(tries = 10, seed = "22")
  void aPortLeavesThePressureAsItIs(@ForAll long seed) {
    long mixed = seed * 0x9E3779B97F4A7C15L;
    Frame frame = Frame.turned(2, new Random(~mixed));
    double[] at = frame.vector(1, 0.5, 0.2);
    Frame.assertAlike(
        beam(frame, mixed, "pressure = 100")
            .reads("force", "[0, 0]")
            .solve()
            .probe("displacement", at),
        beam(frame, mixed, "pressure = 100").solve().probe("displacement", at),
        0.01);
  }

  @Property(tries = 4, seed = "23")
  void aWettedBeamHasAnExactTangent(@ForAll boolean controlled, @ForAll boolean turned) {
    Frame frame = turned ? Frame.turned(2, new Random(3)) : Frame.plain(2);
    String load =
        controlled
            ? "control { at = " + frame.list(1, 0.4, 0.2) + ", displacement = t }"
            : "pressure = \"1 + x + t\"";
    Plan plan =
        beam(
                frame,
                0,
                load,
                "youngs-modulus = 10, pre-stress = 1, density = 1, integrator = generalised-alpha")
            .reads("force", "[x, y]")
            .writes("displacement");
    FiniteDifferences.check(
        plan.start(), 0.01, Step.between(0, 0.2), Step.between(0.2, 0.3), Step.between(0.3, 0.5));
  }
}
