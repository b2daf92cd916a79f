package couplet.verification;

import java.util.Locale;

/**
 * A pressure shakes a free elastic bar on -1 &lt; x &lt; 0, which pushes an open column of fluid on
 * a moving mesh. With the column's share m of the bar's mass, the bar moves by A (cos kx + m k sin
 * kx) cos(omega t), whatever its cross-section.
 */
final class DrivenPiston {
  /** Light enough for an explicit scheme. Without its load, the bar would be a tenth off. */
  private static final double MASS_SHARE = 0.05;

  private static final double AMPLITUDE = 1e-4;
  private static final double OMEGA = 2 * Math.PI;
  private static final double MODULUS = 1e6;
  private static final double WAVENUMBER = OMEGA / Math.sqrt(MODULUS);

  private DrivenPiston() {}

  /** The cross-section is a unit line, a unit square, or a disc of unit radius. */
  static ExactCase of(int dimension, boolean axisymmetric, int wallCellsAcross) {
    double k = WAVENUMBER;
    double pressure = -MODULUS * AMPLITUDE * k * (Math.sin(k) + MASS_SHARE * k * Math.cos(k));
    boolean deep = dimension == 3;
    String scenario =
        String.format(
            Locale.ROOT,
            """
            parameters { amplitude = %1$s, k = %2$s, m = %3$s, drive = %4$s }
            participants.fluid {
              type = navier-stokes, axisymmetric = %6$s, density = %3$s, dynamic-viscosity = 1e-3
              mesh.box { from = [0, 0%8$s], to = [1, 1%9$s], cells = [2, 1%9$s] }
              boundaries { %10$s }
            }
            participants.grid { type = mesh-motion, moves = fluid, boundaries { %10$s } }
            participants.wall {
              type = solid, axisymmetric = %6$s
              mesh.box { from = [-1, 0%8$s], to = [0, 1%9$s], cells = [1, %7$s%9$s] }
              material { law = linear-elastic, density = 1, youngs-modulus = %5$s, poissons-ratio = 0 }
              initial.displacement = ["amplitude * (cos(k * x) + m * k * sin(k * x))", 0%8$s]
              boundaries { left.pressure = "drive * cos(2 * pi * t)", %10$s }
            }
            interfaces.wet {
              type = fluid-structure
              fluid { participant = fluid, boundary = left }
              structure { participant = wall, boundary = right }
            }
            probes.wall { participant = wall, field = displacement, at = [0, 0.5%8$s] }
            probes.force { participant = fluid, field = force, on = left }
            """,
            AMPLITUDE,
            k,
            MASS_SHARE,
            pressure,
            MODULUS,
            axisymmetric,
            wallCellsAcross,
            deep ? ", 0" : "",
            deep ? ", 1" : "",
            "top.slip = true, bottom.slip = true"
                + (deep ? ", back.slip = true, front.slip = true" : ""));
    double mass = MASS_SHARE * (axisymmetric ? Math.PI : 1);
    return new ExactCase(
        scenario,
        time -> AMPLITUDE * Math.cos(OMEGA * time),
        time -> mass * OMEGA * OMEGA * AMPLITUDE * Math.cos(OMEGA * time));
  }
}
