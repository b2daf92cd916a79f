package couplet.solid;

import couplet.integrator.ErrorParts;
import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Warns where a solid's cells or its law cannot give the right answer. */
final class SolidChecks {
  /** lambda / mu at a Poisson's ratio of 0.45. */
  private static final double LOCKING = 9.000001;

  /** An error in the stress of this share is one of about a tenth in the stiffness. */
  private static final double ROUGH = 1.0 / 3;

  /** The share of the stiffness that an ambient pressure may change. */
  private static final double AMBIENT = 0.03;

  /** Below this share of the displacement over the extent, a strain may be the solver's error. */
  private static final double NOISE = 1e-5;

  /** A body with inertia is looked at in this step, in each double of it, and then at intervals. */
  private static final int FIRST_STEP = 8;

  private static final int INTERVAL = 128;

  private final Settings settings;
  private final Body body;
  private final Stresses stresses;
  private final double extent;
  private final boolean inertia;

  /** Whether there are linear cells that nothing keeps from locking in bending. */
  private final boolean stiff;

  /** Gives the warnings that the settings alone call for. */
  SolidChecks(Settings settings, Body body, Stresses stresses, double extent, boolean inertia) {
    this.settings = settings;
    this.body = body;
    this.stresses = stresses;
    this.extent = extent;
    this.inertia = inertia;
    stiff = IntStream.range(0, body.cells().size()).anyMatch(this::stiff);
    if (standard()) {
      body.materials().list().stream()
          .filter(
              material -> !material.planeStress() && material.lambda() > LOCKING * material.mu())
          .findFirst()
          .ifPresent(
              material ->
                  settings.warn(
                      "locking",
                      String.format(
                          Locale.ROOT,
                          "formulation = standard locks at a Poisson's ratio of %.4g: the solid can be far too stiff, and its stress wrong.",
                          material.lambda() / (2 * (material.lambda() + material.mu()))),
                      "Remove formulation, or set it to locking-free."));
    } else if (IntStream.range(0, body.cells().size()).anyMatch(this::squeezedSimplex)) {
      settings.warn(
          "linear-simplices",
          "linear triangles and tetrahedra give a rough pressure above a Poisson's ratio of 0.4, so the stress at the surface can be off by tens of per cent.",
          "Set degree = 2.");
    }
  }

  private boolean standard() {
    return settings.find(SolidKeys.FORMULATION).filter("standard"::equals).isPresent();
  }

  private boolean squeezedSimplex(int cell) {
    return stiff(cell)
        && body.space().grid().types()[cell].shape().simplex()
        && body.materials().of(cell).nearlyIncompressible();
  }

  private boolean stiff(int cell) {
    CellType type = body.space().grid().types()[cell];
    return type.degree() == 1
        && (!type.shape().box() || body.formulations()[cell].modes().length == 0);
  }

  /** Looks at the unknowns that a step has committed. */
  void review(int step, double[] unknowns) {
    boolean due =
        (Integer.bitCount(step) == 1 && (!inertia || step >= FIRST_STEP))
            || step % (inertia ? INTERVAL : FIRST_STEP) == 0;
    if (!due || (!stiff && body.materials().linear()) || !Vectors.finite(stresses.of(unknowns))) {
      return;
    }
    if (stiff) {
      reviewRoughness(unknowns);
    }
    if (!body.materials().linear()) {
      review(AmbientEffects.of(body, unknowns));
    }
  }

  private void review(AmbientEffects effects) {

    String gauge = ", or give all pressures relative to the ambient one.";
    if (effects.softening() > AMBIENT) {
      settings.warn(
          "ambient-pressure",
          String.format(
              Locale.ROOT,
              "the solid is squeezed from all sides, which takes %.0f %% off the shear modulus of law = st-venant-kirchhoff.",
              100 * effects.softening()),
          "Set law = neo-hookean" + gauge);
    }
    if (effects.onModes() > AMBIENT) {
      settings.warn(
          "squeezed-cells",
          String.format(
              Locale.ROOT,
              "the solid is squeezed from all sides, which changes the bending stiffness of its long linear cells by about %.0f %%.",
              100 * effects.onModes()),
          "Set degree = 2, use shorter cells" + gauge);
    }
  }

  /**
   * Locked cells have a false shear that changes sign from one to the next. So their stress is far
   * from its smoothed field (Zienkiewicz and Zhu, 1987).
   */
  private void reviewRoughness(double[] unknowns) {
    double[] smooth = stresses.of(unknowns);

    StrainedCell strained = new StrainedCell(body);
    double[] local = new double[StrainedCell.MAX_UNKNOWNS];
    double[] own = new double[Stresses.SIZE];
    double error = 0;
    double energy = 0;
    double stiffness = 0;
    for (int cell = 0; cell < body.cells().size(); cell++) {
      body.pressures().gather(cell, unknowns, local);
      strained.enter(cell, local);
      double mu = body.materials().of(cell).mu();
      int[] nodes = stresses.space().dofs(cell);
      for (int q = 0; q < body.tables()[cell].points(); q++) {
        double volume = strained.functions().volume(q);
        Stresses.at(strained, q, own);
        energy += volume * square(Stresses.vonMises(own, 0)) / mu;
        stiffness += volume * mu;
        for (int a = 0; a < nodes.length; a++) {
          for (int k = 0; k < own.length; k++) {
            own[k] -= body.tables()[cell].values()[q][a] * smooth[nodes[a] * own.length + k];
          }
        }
        error += stiff(cell) ? volume * square(Stresses.vonMises(own, 0)) / mu : 0;
      }
    }
    double moved = ErrorParts.rootMeanSquare(Arrays.copyOf(unknowns, body.pressures().first()));
    double share = Math.sqrt(error / energy);

    if (share > ROUGH
        && Math.sqrt(error / stiffness)
            > Math.max(NOISE * moved / extent, ErrorParts.LEAST_STRAIN)) {
      settings.warn(
          "stiff-cells",
          String.format(
              Locale.ROOT,
              "the stress differs by %.0f %% between the solid's linear cells and their mean, so they are too stiff for this load, and the stress is unsure.",
              100 * share),
          "Set degree = 2"
              + (standard() ? ", remove formulation = standard" : "")
              + ", or refine the mesh.");
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
