package couplet.fluid;

import couplet.fem.FlowElement;
import couplet.participant.Settings;

/** The residual-based terms that are added to the Galerkin form. */
enum Stabilisation {
  NONE,
  /** SUPG, for quadratic velocities. */
  STREAMLINE,
  /** SUPG, PSPG and grad-div, which linear velocities need. */
  FULL;

  static Stabilisation read(Settings settings) {
    boolean linear = FlowElement.degree(settings) == 1;
    boolean asked = settings.find(FluidKeys.STABILISATION).map("supg"::equals).orElse(linear);
    if (linear && !asked) {
      throw settings.error(
          FluidKeys.STABILISATION,
          "stabilisation is none, but without it element equal-order has no unique pressure. Leave the key out, or use element taylor-hood.");
    }
    return linear ? FULL : asked ? STREAMLINE : NONE;
  }
}
