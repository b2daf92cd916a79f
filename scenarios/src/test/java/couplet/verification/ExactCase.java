package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.run.RunResult;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;

/**
 * A coupled problem with participants {@code fluid} and {@code wall}, whose probes {@code wall.x}
 * and {@code force.x} are known exactly.
 *
 * @param scenario all but the time block
 * @param force the force on the wall
 */
record ExactCase(String scenario, DoubleUnaryOperator displacement, DoubleUnaryOperator force) {
  private static final String COUPLING =
      """
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = %1$s }
        structure { participant = wall, boundary = %2$s }
      }
      coupling.tolerance = 1e-7
      probes.wall { participant = wall, field = displacement, at = %3$s }
      probes.force { participant = fluid, field = force, on = %1$s }
      """;

  private static final double OMEGA = 2 * Math.PI;
  private static final double WALL_WAVENUMBER = OMEGA / Math.sqrt(10);
  private static final Complex FLUID_WAVENUMBER = new Complex(1, 1).times(Math.sqrt(OMEGA / 2));

  /** The wall's shear stiffness at this frequency. */
  private static final double STIFFNESS = 10 * WALL_WAVENUMBER / Math.tan(WALL_WAVENUMBER);

  /** The amplitude of the interface under a lid of unit speed. */
  static Complex shearAmplitude() {
    Complex k = FLUID_WAVENUMBER;
    return k.over(
        k.sinh()
            .times(new Complex(0, OMEGA).times(k).times(k.cosh().over(k.sinh())).plus(STIFFNESS)));
  }

  /** A lid oscillates over a unit layer of fluid, which shears a unit layer of solid. */
  static ExactCase shearLayer(int dimension, boolean simplices) {
    Complex amplitude = shearAmplitude();
    Complex lid = new Complex(1, 0).over(FLUID_WAVENUMBER.sinh());
    Complex base = new Complex(0, OMEGA).times(amplitude).times(lid);
    String flow = profile(lid, "y") + " + " + profile(base, "(1 - y)");
    String shape = " * sin(" + WALL_WAVENUMBER + " * (y + 1)) / " + Math.sin(WALL_WAVENUMBER);
    String z = dimension == 3 ? ", 0" : "";
    String scenario =
        String.format(
            Locale.ROOT,
            """
            participants.fluid {
              type = navier-stokes, density = 1, dynamic-viscosity = 1
              mesh { box { from = [0, 0%1$s], to = [0.1, 1%2$s], cells = [1, 24%3$s] }, simplices = %4$s }
              initial.velocity = ["%5$s", 0%1$s]
              boundaries {
                top.velocity = ["cos(2 * pi * t)", 0%1$s]
                left.velocity = [free, 0%1$s], right.velocity = [free, 0%1$s]
                %8$s
              }
            }
            participants.wall {
              type = solid
              mesh { box { from = [0, -1%1$s], to = [0.1, 0%2$s], cells = [1, 24%3$s] }, simplices = %4$s }
              material { law = linear-elastic, density = 1, shear-modulus = 10, poissons-ratio = 0.3 }
              initial { displacement = ["%6$s", 0%1$s], velocity = ["%7$s", 0%1$s] }
              boundaries {
                bottom.displacement = [0, 0%1$s]
                left.displacement = [free, 0%1$s], right.displacement = [free, 0%1$s]
                %8$s
              }
            }
            """,
            z,
            dimension == 3 ? ", 0.1" : "",
            dimension == 3 ? ", 1" : "",
            simplices,
            flow,
            amplitude.re() + shape,
            -OMEGA * amplitude.im() + shape,
            dimension == 3 ? "back.slip = true, front.slip = true" : "");
    double area = dimension == 3 ? 0.01 : 0.1;
    return new ExactCase(
        scenario + COUPLING.formatted("bottom", "top", "[0.05, 0" + z + "]"),
        time -> amplitude.at(OMEGA * time),
        time -> area * STIFFNESS * amplitude.at(OMEGA * time));
  }

  /** The real part of factor sinh(k y). */
  private static String profile(Complex factor, String y) {
    String angle = "(" + FLUID_WAVENUMBER.re() + " * " + y + ")";
    return "("
        + factor.re()
        + ") * sinh"
        + angle
        + " * cos"
        + angle
        + " - ("
        + factor.im()
        + ") * cosh"
        + angle
        + " * sin"
        + angle;
  }

  /**
   * An elastic bar swings a column of fluid of three times its mass, on a moving mesh, from a start
   * at which it has both speed and acceleration. The bar's wavenumber solves k tan k = 1/3.
   */
  static ExactCase barAndColumn() {
    double root = 0.5;
    for (int i = 0; i < 200; i++) {
      root = (root + Math.atan(1 / (3 * root))) / 2;
    }
    double omega = 10 * root;
    Complex amplitude = new Complex(6e-8, 8e-8);
    String scenario =
        String.format(
            Locale.ROOT,
            """
            parameters { shape = "sin(%1$s * (x + 1)) / sin(%1$s)", speed = %3$s }
            participants.fluid {
              type = navier-stokes, density = 3, dynamic-viscosity = 0.01
              mesh.box { from = [0, 0], to = [1, 0.1], cells = [2, 1] }
              initial.velocity = [speed, 0]
              boundaries { top.slip = true, bottom.slip = true }
            }
            participants.grid { type = mesh-motion, moves = fluid, boundaries { top.slip = true, bottom.slip = true } }
            participants.wall {
              type = solid
              mesh.box { from = [-1, 0], to = [0, 0.1], cells = [32, 1] }
              material { law = linear-elastic, density = 1, youngs-modulus = 100, poissons-ratio = 0 }
              initial { displacement = ["%2$s * shape", 0], velocity = ["speed * shape", 0] }
              boundaries { left.displacement = [0, 0], top.slip = true, bottom.slip = true }
            }
            """,
            root,
            amplitude.re(),
            -omega * amplitude.im());
    return new ExactCase(
        scenario + COUPLING.formatted("left", "right", "[0, 0.05]"),
        time -> amplitude.at(omega * time),
        time -> 0.3 * omega * omega * amplitude.at(omega * time));
  }

  /** A run to t = 1 in steps that jump about between 0.7 and 1.3 times a mean size. */
  Couplet inSteps(double mean) {
    return Couplet.text(
            scenario + "time { end = 1, step = \"" + mean + " * (1 + 0.3 * sin(1e5 * t))\" }")
        .threads(1);
  }

  /**
   * The root mean square error of a column once the start is over, relative to that of its value.
   */
  static double error(RunResult result, String column, DoubleUnaryOperator exact) {
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    double[] times = result.probe("time");
    double[] values = result.probe(column);
    double error = 0;
    double size = 0;
    for (int i = 0; i < times.length; i++) {
      if (times[i] > 0.4) {
        error += Math.pow(values[i] - exact.applyAsDouble(times[i]), 2);
        size += Math.pow(exact.applyAsDouble(times[i]), 2);
      }
    }
    return Math.sqrt(error / size);
  }
}
