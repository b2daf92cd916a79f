package couplet.solid;

import couplet.participant.Settings;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a solid is made of.
 *
 * @param law the value of the key
 * @param density kg/m^3; zero where neither inertia nor gravity needs it
 * @param lambda Lame's first constant, Pa
 * @param mu the shear modulus, Pa
 * @param massDamping Rayleigh's factor of the mass, 1/s
 * @param stiffnessDamping Rayleigh's factor of the stiffness, s
 */
record Material(
    String law,
    double density,
    double lambda,
    double mu,
    boolean planeStress,
    double massDamping,
    double stiffnessDamping) {
  static Material read(Settings material, Settings solid, boolean inertia) {
    Optional<Double> young = material.find(SolidKeys.YOUNGS_MODULUS);
    Optional<Double> shear = material.find(SolidKeys.SHEAR_MODULUS);
    Optional<Double> ratio = material.find(SolidKeys.POISSONS_RATIO);
    long given = Stream.of(young, shear, ratio).filter(Optional::isPresent).count();
    if (given != 2) {
      throw material.error(
          "a material needs exactly two of youngs-modulus, poissons-ratio and shear-modulus, but has "
              + given
              + ".");
    }
    double poisson = ratio.orElseGet(() -> young.orElseThrow() / (2 * shear.orElseThrow()) - 1);
    if (poisson >= 0.5) {
      throw material.error(
          "youngs-modulus and shear-modulus give a Poisson ratio of "
              + poisson
              + ", but it must be below 0.5. Keep youngs-modulus under 3 times shear-modulus.");
    }
    double mu = shear.orElseGet(() -> young.orElseThrow() / (2 * (1 + poisson)));
    return new Material(
        material.get(SolidKeys.LAW),
        inertia || solid.has(SolidKeys.GRAVITY) ? material.get(SolidKeys.DENSITY) : 0,
        2 * mu * poisson / (1 - 2 * poisson),
        mu,
        solid.get(SolidKeys.PLANE).equals("stress"),
        material.get(SolidKeys.MASS_DAMPING),
        material.get(SolidKeys.STIFFNESS_DAMPING));
  }

  /** Whether deformation is taken as small. */
  boolean linear() {
    return law.equals("linear-elastic");
  }

  /** Whether plain cells would lock, or show a noisy stress: above a Poisson's ratio of 0.4. */
  boolean nearlyIncompressible() {
    return !planeStress && lambda > 4.000001 * mu;
  }

  /**
   * The part of lambda that a mixed cell applies at each point. It keeps the volume in check where
   * the pressure's few functions do not.
   */
  double pointwiseLambda() {
    return Math.min(lambda / 2, mu);
  }

  /** The part that its pressure stands for. */
  double mixedLambda() {
    return lambda - pointwiseLambda();
  }

  boolean damps() {
    return massDamping > 0 || stiffnessDamping > 0;
  }

  /** Whether a stress is linear in a strain: the small one, or Green's. */
  boolean hookean() {
    return !law.equals("neo-hookean");
  }

  StressLaw newLaw() {
    return newLaw(lambda, linear());
  }

  /** The law with another first constant, or if asked for, Hooke's law in its place. */
  StressLaw newLaw(double lame, boolean hooke) {
    StressLaw bulk =
        hooke
            ? new LinearElastic(lame, mu)
            : hookean() ? new StVenantKirchhoff(lame, mu) : new NeoHookean(lame, mu);
    return planeStress ? new PlaneStress(bulk) : bulk;
  }
}
