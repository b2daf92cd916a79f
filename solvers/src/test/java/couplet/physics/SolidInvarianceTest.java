package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Vectors;
import couplet.participant.Grid;
import couplet.participant.Linearisable;
import couplet.participant.Step;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What must not change a solid's answer, over random cells, laws and integrators. */
class SolidInvarianceTest {
  private static final int TRIES = 16;
  private static final String AXISYMMETRIC = "axisymmetric = true";
  private static final List<String> SETTINGS = List.of("", "plane = stress", AXISYMMETRIC);

  private static final double[][] CORNERS = {
    {0, 0, 0}, {1, 0.1, 0}, {1.2, 1.1, 0}, {-0.1, 0.8, 0},
    {0, 0, 0.9}, {1, 0.1, 0.9}, {1.2, 1.1, 0.9}, {-0.1, 0.8, 0.9}
  };

  /**
   * One random solid.
   *
   * @param cells boxes, simplices, or in 3D also all shapes together
   * @param setting the keys of its plane or axis, if any
   */
  private record Specimen(
      int dimension,
      String cells,
      int degree,
      String setting,
      String law,
      double ratio,
      String integrator) {

    static Specimen of(Random random, List<String> settings, String... integrators) {
      int dimension = 2 + random.nextInt(2);
      int degree = 1 + random.nextInt(2);
      return new Specimen(
          dimension,
          dimension == 3 && degree == 1
              ? pick(random, "boxes", "simplices", "all", "all")
              : pick(random, "boxes", "simplices"),
          degree,
          dimension == 2 ? settings.get(random.nextInt(settings.size())) : "",
          pick(random, "linear-elastic", "st-venant-kirchhoff", "neo-hookean"),
          Double.parseDouble(pick(random, "0", "0.3", "0.45", "0.4999")),
          pick(random, integrators));
    }

    boolean axisymmetric() {
      return setting.equals(AXISYMMETRIC);
    }

    Plan plan(Frame frame, String... keys) {
      Plan plan =
          Plan.solid(
              mesh(frame),
              setting,
              "degree = " + degree,
              integrator.equals("steady") ? "" : "integrator = " + integrator,
              "material { law = "
                  + law
                  + ", poissons-ratio = "
                  + ratio
                  + ", shear-modulus = "
                  + 1e5 * frame.pascal()
                  + ", density = "
                  + 1e3 * frame.density()
                  + " }",
              String.join("\n", keys));
      return integrator.equals("steady") ? plan.steady() : plan;
    }

    Rig run(Plan plan, Frame frame) {
      Rig rig = plan.start();
      return integrator.equals("steady")
          ? rig.take(Step.STEADY)
          : rig.unevenly(0.2 * frame.second(), 4);
    }

    private String mesh(Frame frame) {
      if (cells.equals("all")) {
        return hybrid(frame);
      }
      String points =
          IntStream.range(0, 4 * (dimension - 1))
              .mapToObj(k -> (char) ('a' + k) + " = " + frame.list(frame.metre(), CORNERS[k]))
              .collect(Collectors.joining(", "));
      return "simplices = "
          + cells.equals("simplices")
          + ", points { "
          + points
          + " }\n"
          + (dimension == 2
              ? """
                blocks = [{ corners = a b c d, cells = [2, 2] }]
                boundaries { bottom = a b, right = b c, top = c d, left = d a }
                """
              : """
                blocks = [{ corners = a b c d e f g h, cells = [%d, 1, 1] }]
                boundaries {
                  left = [a d h e], right = [b c g f], bottom = [a b f e], top = [d c g h]
                  back = [a b c d], front = [e f g h]
                }
                """
                  .replace("%d", degree == 1 ? "2" : "1"));
    }

    private static String hybrid(Frame frame) {
      try {
        Path directory = Files.createTempDirectory("hybrid");
        directory.toFile().deleteOnExit();
        String block =
            HybridCube.mesh(directory, 2, 0.06, point -> frame.vector(frame.metre(), point));
        Path.of(block.split("\"+")[1]).toFile().deleteOnExit();
        return block;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** The first draws of nearby seeds are alike, so the seed is scrambled. */
  private static Random random(long seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** A solid under every kind of support and load. */
  private static Rig loaded(Specimen specimen, Frame frame) {
    double speed = frame.metre() / frame.second();
    String driven =
        Arrays.stream(frame.vector(speed, 0.05, 0.1, -0.05))
            .mapToObj(rate -> "\"" + rate + " * t\"")
            .toList()
            .toString();
    double stiffness = 1e5 * frame.pascal() / frame.metre();
    return specimen.run(
        specimen.plan(
            frame,
            "gravity = " + frame.list(speed / frame.second(), 2, -3, 1),
            "initial.velocity = "
                + frame.list(specimen.integrator().equals("steady") ? 0 : speed, 0.02, 0.04, 0.01),
            "material { mass-damping = "
                + 2 / frame.second()
                + ", stiffness-damping = "
                + 0.003 * frame.second()
                + " }",
            "boundaries.left.displacement = " + driven,
            "boundaries.right.slip = true",
            "boundaries.top { pressure = "
                + 8e3 * frame.pascal()
                + ", traction = "
                + frame.list(frame.pascal(), 3e3, 1e3, -2e3)
                + " }",
            "boundaries.bottom { spring = "
                + stiffness
                + ", normal-dashpot = "
                + 0.1 * stiffness * frame.second()
                + " }"),
        frame);
  }

  private static void assertSame(Specimen specimen, Frame frame) {
    Frame plain = Frame.plain(specimen.dimension());
    Rig expected = loaded(specimen, plain);
    Rig actual = loaded(specimen, frame);
    Frame.assertAlike(
        actual.nodal("displacement"),
        frame.field(frame.metre(), expected.nodal("displacement")),
        1e-8);
    Frame.assertAlike(
        actual.nodal("von-mises"),
        Arrays.stream(expected.nodal("von-mises")).map(value -> value * frame.pascal()).toArray(),
        1e-7);
    if (!specimen.integrator().equals("steady")) {
      Frame.assertAlike(
          actual.nodal("velocity"),
          frame.field(frame.metre() / frame.second(), expected.nodal("velocity")),
          1e-7);
    }
  }

  @Property(
      tries = TRIES,
      seed = "11",
      shrinking = ShrinkingMode.OFF,
      edgeCases = EdgeCasesMode.NONE)
  void aTurnAndOtherUnitsChangeNothing(@ForAll long seed) {
    Random random = random(seed);
    Specimen specimen =
        Specimen.of(random, SETTINGS, "steady", "static", "newmark", "generalised-alpha");
    Frame axes =
        specimen.axisymmetric() ? Frame.plain(2) : Frame.turned(specimen.dimension(), random);
    described(specimen, () -> assertSame(specimen, axes.inOtherUnits(random)));
  }

  private static void described(Specimen specimen, Runnable check) {
    try {
      check.run();
    } catch (AssertionError | RuntimeException failure) {
      throw new AssertionError(specimen + ": " + failure.getMessage(), failure);
    }
  }

  /** Springs too weak to matter keep it in place. */
  @Property(
      tries = TRIES,
      seed = "12",
      shrinking = ShrinkingMode.OFF,
      edgeCases = EdgeCasesMode.NONE)
  void aPressureOnAllSidesIsTheStressEverywhere(@ForAll long seed) {
    Specimen specimen = Specimen.of(random(seed), List.of("", AXISYMMETRIC), "steady");
    Frame frame = Frame.plain(specimen.dimension());
    described(
        specimen,
        () -> {
          Rig rig =
              specimen.run(
                  specimen.plan(
                      frame, Grids.allSides(specimen.dimension(), "pressure = 1e4, spring = 0.01")),
                  frame);
          double[] stress = rig.nodal("stress");
          for (int k = 0; k < stress.length; k++) {
            if (k % 6 != 2 || specimen.dimension() == 3 || specimen.axisymmetric()) {
              assertThat(stress[k]).isCloseTo(k % 6 < 3 ? -1e4 : 0, within(0.1));
            }
          }
        });
  }

  /** The reactions are the residual of the same solid without its clamp. */
  @Property(
      tries = TRIES,
      seed = "13",
      shrinking = ShrinkingMode.OFF,
      edgeCases = EdgeCasesMode.NONE)
  void reactionsBalanceTheLoads(@ForAll long seed) {
    Specimen specimen = Specimen.of(random(seed), SETTINGS, "steady");
    int dimension = specimen.dimension();
    Frame frame = Frame.plain(dimension);
    described(
        specimen,
        () -> {
          Rig held =
              specimen.run(
                  specimen
                      .plan(frame, "boundaries.left.displacement = " + frame.list(0, 0, 0, 0))
                      .reads("force", frame.list(1, 300, 500, -200), "right"),
                  frame);
          Linearisable free = specimen.plan(frame).start().participant();
          free.begin(Step.STEADY);
          double[] internal =
              free.evaluate(held.participant().begin(Step.STEADY), Map.of()).residual();
          Grid nodes = held.nodes();
          double[] displacement = held.nodal("displacement");
          double[] reaction = new double[dimension];
          double moment = 0;
          for (int node = 0; node < nodes.pointCount(); node++) {
            double[] force = Arrays.copyOfRange(internal, node * dimension, (node + 1) * dimension);
            double[] moved =
                Arrays.copyOfRange(displacement, node * dimension, (node + 1) * dimension);
            double[] place =
                Vectors.sum(
                    nodes.point(node), specimen.law().equals("linear-elastic") ? 0 : 1, moved);
            Vectors.add(reaction, Vectors.norm(moved) == 0 ? 1 : 0, force);
            moment += place[0] * force[1] - place[1] * force[0];
          }
          int loaded = held.grid(held.participant().ports().get(0).name()).pointCount();
          assertThat(reaction[0]).isCloseTo(-300.0 * loaded, within(1e-5));
          if (!specimen.axisymmetric()) {
            assertThat(reaction)
                .containsExactly(frame.vector(-loaded, 300, 500, -200), within(1e-5));
            assertThat(moment).isCloseTo(0, within(1e-5));
          }
        });
  }

  @Property(
      tries = TRIES,
      seed = "14",
      shrinking = ShrinkingMode.OFF,
      edgeCases = EdgeCasesMode.NONE)
  void aFreeBodyFallsWithoutStress(@ForAll long seed) {
    Specimen specimen = Specimen.of(random(seed), SETTINGS, "newmark", "generalised-alpha");
    Frame frame = Frame.plain(specimen.dimension());
    described(
        specimen,
        () -> {
          Rig rig =
              specimen.run(specimen.plan(frame, "gravity = " + frame.list(1, 10, 0, 0)), frame);
          assertThat(rig.error("displacement", frame.list(1, 0.2, 0, 0))).isLessThan(1e-10);
          assertThat(Rig.largest(rig.nodal("stress"))).isLessThan(1e-3);
        });
  }
}
