package couplet.fluid;

import couplet.fem.VectorData;
import couplet.participant.Defaults;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.Arrays;

/**
 * A Newtonian fluid and the forces inside it.
 *
 * @param density kg/m^3
 * @param viscosity dynamic, Pa s
 * @param bodyForce on a unit of volume
 * @param gravity on a unit of mass
 * @param hydrostatics the further forces, which a known pressure balances
 */
record Fluid(
    double density,
    double viscosity,
    VectorData bodyForce,
    VectorData gravity,
    Hydrostatics hydrostatics) {
  static Fluid read(Settings settings, Grid grid) {
    if (settings.has(FluidKeys.DYNAMIC_VISCOSITY) == settings.has(FluidKeys.KINEMATIC_VISCOSITY)) {
      throw settings.error(
          "a fluid needs exactly one of dynamic-viscosity (Pa s) and kinematic-viscosity (m^2/s).");
    }
    double density = settings.get(FluidKeys.DENSITY);
    VectorData force = VectorData.read(settings, FluidKeys.BODY_FORCE, grid.dimension());
    VectorData gravity = VectorData.read(settings, FluidKeys.GRAVITY, grid.dimension());
    boolean split = !Defaults.first(settings);
    return new Fluid(
        density,
        settings
            .find(FluidKeys.DYNAMIC_VISCOSITY)
            .orElseGet(() -> density * settings.get(FluidKeys.KINEMATIC_VISCOSITY)),
        split ? force.part(true) : force,
        split ? gravity.part(true) : gravity,
        split
            ? new Hydrostatics(
                density, force.part(false), gravity.part(false), Arrays.copyOf(grid.point(0), 3))
            : Hydrostatics.NONE);
  }

  boolean forced() {
    return bodyForce.given() || gravity.given();
  }
}
