package couplet.fluid;

import couplet.fem.FlowElement;
import couplet.participant.Defaults;
import couplet.participant.Settings;

/** The residual-based terms that are added to the Galerkin form. */
enum Stabilisation {
  NONE,
  /** SUPG, for quadratic velocities. */
  STREAMLINE,
  /** SUPG and grad-div, for quadratic velocities, where {@link CellReynolds} calls for them. */
  AUTOMATIC,
  /** SUPG, PSPG and grad-div, which linear velocities need. */
  FULL;

  static Stabilisation read(Settings settings) {
    boolean linear = FlowElement.degree(settings) == 1;
    String asked =
        settings
            .find(FluidKeys.STABILISATION)
            .orElse(linear || !Defaults.first(settings) ? "auto" : "none");
    if (linear && asked.equals("none")) {
      throw settings.error(
          FluidKeys.STABILISATION,
          "stabilisation is none, but without it element equal-order has no unique pressure. Leave the key out, or use element taylor-hood.");
    }
    return linear
        ? FULL
        : switch (asked) {
          case "supg" -> STREAMLINE;
          case "auto" -> AUTOMATIC;
          default -> NONE;
        };
  }
}
