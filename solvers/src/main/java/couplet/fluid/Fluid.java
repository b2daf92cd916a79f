package couplet.fluid;

import couplet.fem.VectorData;
import couplet.participant.Settings;

/**
 * A Newtonian fluid and the forces inside it.
 *
 * @param density kg/m^3
 * @param viscosity dynamic, Pa s
 * @param bodyForce on a unit of volume
 * @param gravity on a unit of mass
 */
record Fluid(double density, double viscosity, VectorData bodyForce, VectorData gravity) {
  static Fluid read(Settings settings, int dimension) {
    if (settings.has(FluidKeys.DYNAMIC_VISCOSITY) == settings.has(FluidKeys.KINEMATIC_VISCOSITY)) {
      throw settings.error(
          "a fluid needs exactly one of dynamic-viscosity (Pa s) and kinematic-viscosity (m^2/s).");
    }
    double density = settings.get(FluidKeys.DENSITY);
    return new Fluid(
        density,
        settings
            .find(FluidKeys.DYNAMIC_VISCOSITY)
            .orElseGet(() -> density * settings.get(FluidKeys.KINEMATIC_VISCOSITY)),
        VectorData.read(settings, FluidKeys.BODY_FORCE, dimension),
        VectorData.read(settings, FluidKeys.GRAVITY, dimension));
  }

  boolean forced() {
    return bodyForce.given() || gravity.given();
  }
}
