package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A flow and the heat in it do not depend on the frame, the units or the ambient pressure. */
class FlowInvarianceTest {
  private static final double[][] CORNERS = {
    {0, 0, 0},
    {2, 0.2, 0},
    {2.2, 0.9, 0},
    {0, 1, 0},
    {0, 0, 1},
    {2, 0.2, 1},
    {2.2, 0.9, 0.8},
    {0, 1, 1}
  };

  /**
   * A frame turned about two axes and shifted, with these sizes of a metre, a second and a
   * kilogram.
   */
  private record Frame(
      int dimension,
      double yaw,
      double roll,
      double shift,
      double metre,
      double second,
      double kilogram,
      double ambient) {
    static Frame plain(int dimension) {
      return new Frame(dimension, 0, 0, 0, 1, 1, 1, 0);
    }

    static Frame random(int dimension, Random random) {
      return new Frame(
          dimension,
          7 * random.nextDouble(),
          dimension == 3 ? 7 * random.nextDouble() : 0,
          10 * random.nextDouble(),
          Math.pow(10, random.nextInt(-4, 5)),
          Math.pow(10, random.nextInt(-3, 4)),
          Math.pow(10, random.nextInt(-6, 7)),
          1e3 * random.nextDouble());
    }

    double unit(int length, int time, int mass) {
      return Math.pow(metre, length) * Math.pow(second, time) * Math.pow(kilogram, mass);
    }

    double[] vector(double unit, double... own) {
      double[] v = Arrays.copyOf(Arrays.copyOf(own, dimension), 3);
      double y = Math.sin(yaw) * v[0] + Math.cos(yaw) * v[1];
      double[] turned = {
        Math.cos(yaw) * v[0] - Math.sin(yaw) * v[1],
        Math.cos(roll) * y - Math.sin(roll) * v[2],
        Math.sin(roll) * y + Math.cos(roll) * v[2]
      };
      return Arrays.stream(turned).limit(dimension).map(x -> x * unit).toArray();
    }

    double[] point(double... own) {
      return vector(metre, own[0] + shift, own[1], own[2]);
    }

    String mesh(boolean simplices) {
      StringBuilder text = new StringBuilder("simplices = " + simplices + "\n");
      for (int k = 0; k < 1 << dimension; k++) {
        text.append(
            "points." + "abcdABCD".charAt(k) + " = " + Arrays.toString(point(CORNERS[k])) + "\n");
      }
      return text
          + (dimension == 2
              ? "blocks = [{ corners = a b c d, cells = [3, 3] }], boundaries { in = a d, out = b c, floor = a b, roof = c d }"
              : "blocks = [{ corners = a b c d A B C D, cells = [2, 2, 1] }], boundaries { in = [a d D A], out = [b c C B], floor = [a b B A, a b c d], roof = [c d D C, A B C D] }");
    }
  }

  @Property(tries = 16, seed = "1", shrinking = ShrinkingMode.OFF)
  void flow(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(2, 4);
    String element = List.of("taylor-hood", "q2-p1", "equal-order").get(random.nextInt(3));
    boolean simplices = !element.equals("q2-p1") && random.nextBoolean();
    String keys =
        "element = "
            + element
            + ", integrator = "
            + (random.nextBoolean() ? "bdf2" : "generalised-alpha")
            + ", boundaries.roof."
            + (random.nextBoolean() ? "slip" : "no-slip")
            + " = true";
    // Up to cell Reynolds numbers that are stabilised.
    double viscosity = Math.pow(10, -3 * random.nextDouble());
    Frame plain = Frame.plain(dimension);
    Frame other = Frame.random(dimension, random);
    Rig one = flow(plain, simplices, keys, viscosity);
    Rig two = flow(other, simplices, keys, viscosity);
    double[] inside = {1.3, 0.4, 0.3};
    double pascal = other.unit(-1, -2, 1);
    assertAlike(
        two.probe("velocity", other.point(inside)),
        other,
        other.unit(1, -1, 0),
        one.probe("velocity", plain.point(inside)));
    assertThat(two.over("mean-pressure", "in") / pascal - other.ambient())
        .isCloseTo(one.over("mean-pressure", "in"), within(1e-7));
    assertThat(two.over("mean-wall-shear-stress", "floor") / pascal)
        .isCloseTo(one.over("mean-wall-shear-stress", "floor"), within(1e-7));
    String[] all = {"in", "out", "floor", "roof"};
    assertAlike(two.force(all), other, other.unit(dimension - 2, -2, 1), one.force(all));
    assertThat(one.over("flow-rate", all)).isCloseTo(0, within(1e-10));
  }

  private static void assertAlike(double[] found, Frame frame, double unit, double[] plain) {
    assertThat(found).containsExactly(frame.vector(unit, plain), within(1e-7 * unit));
  }

  private static Rig flow(Frame frame, boolean simplices, String keys, double viscosity) {
    return Plan.fluid(
            frame.mesh(simplices),
            keys,
            "density = "
                + frame.unit(-3, 0, 1)
                + ", dynamic-viscosity = "
                + viscosity * frame.unit(-1, -1, 1),
            "gravity = " + Arrays.toString(frame.vector(frame.unit(1, -2, 0), 0.3, -2, 0.1)),
            "boundaries { floor.no-slip = true, out.pressure = "
                + frame.ambient() * frame.unit(-1, -2, 1)
                + " }",
            "boundaries.in.velocity = "
                + Arrays.toString(frame.vector(frame.unit(1, -1, 0), 1, 0.1, 0)))
        .start()
        .unevenly(0.4 * frame.second(), 4);
  }

  /** All that a source gives leaves by the ports, which meet at the corners. */
  @Property(tries = 12, seed = "2", shrinking = ShrinkingMode.OFF)
  void heat(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(2, 4);
    boolean simplices = random.nextBoolean();
    String degree = "degree = " + random.nextInt(1, 3);
    Frame other = Frame.random(dimension, random);
    Rig one = heat(Frame.plain(dimension), simplices, degree);
    Rig two = heat(other, simplices, degree);
    double watt = other.unit(dimension - 1, -3, 1);
    double total = 0;
    for (String port : List.of("heat-flow@floor", "heat-flow@in")) {
      double[] flows = one.output(port).values();
      assertThat(Arrays.stream(two.output(port).values()).sum() / watt)
          .isCloseTo(Arrays.stream(flows).sum(), within(1e-7));
      total += Arrays.stream(flows).sum();
    }
    Rig fluid =
        Plan.fluid(Frame.plain(dimension).mesh(simplices), "density = 1, dynamic-viscosity = 1")
            .start();
    assertThat(total).isCloseTo(3 * fluid.over("volume"), within(1e-9));
  }

  private static Rig heat(Frame frame, boolean simplices, String degree) {
    String wall = "[" + frame.ambient() + "]";
    return Plan.transport(
            frame.mesh(simplices),
            degree,
            "conductivity = " + frame.unit(1, -3, 1) + ", source = " + 3 * frame.unit(-1, -3, 1))
        .reads("temperature", wall, "floor")
        .writes("heat-flow", "floor")
        .reads("temperature", wall, "in")
        .writes("heat-flow", "in")
        .solve();
  }
}
