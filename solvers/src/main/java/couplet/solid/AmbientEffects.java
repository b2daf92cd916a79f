package couplet.solid;

import couplet.linalg.Vectors;
import java.util.List;
import java.util.stream.Stream;

/**
 * How far a pressure from all sides changes a solid's stiffness, where it should not. That pressure
 * is the least compression in the mean stress of each material.
 *
 * @param softening its share of the shear modulus under St Venant and Kirchhoff's law, which loses
 *     just so much of it
 * @param onModes its work on the incompatible modes, which no load balances, as a share of the
 *     energy in the rest of the stress
 */
record AmbientEffects(double softening, double onModes) {

  /** The integrals over one material. */
  private static final class Sums {
    private final double[] stress = new double[Stresses.SIZE];
    private double volume;
    private double squares;
    private double modeSquares;
  }

  /** Those for unknowns that every cell can take. */
  static AmbientEffects of(Body body, double[] unknowns) {
    List<Sums> all = Stream.generate(Sums::new).limit(body.materials().list().size()).toList();
    StrainedCell strained = new StrainedCell(body);
    double[] local = new double[StrainedCell.MAX_UNKNOWNS];
    double[] stress = new double[Stresses.SIZE];
    for (int cell = 0; cell < body.cells().size(); cell++) {
      Sums sums = all.get(body.materials().numbers()[cell]);
      body.pressures().gather(cell, unknowns, local);
      strained.enter(cell, local);
      for (int q = 0; q < body.tables()[cell].points(); q++) {
        double volume = strained.functions().volume(q);
        Stresses.at(strained, q, stress);
        Vectors.add(sums.stress, volume, stress);
        sums.volume += volume;
        sums.squares += volume * square(stress);
        sums.modeSquares += volume * strained.squaredModeGradient(q);
      }
    }
    double softening = 0;
    double work = 0;
    double energy = 0;
    for (int k = 0; k < all.size(); k++) {
      Material material = body.materials().list().get(k);
      Sums sums = all.get(k);
      if (sums.volume > 0) {
        Vectors.scale(sums.stress, 1 / sums.volume);
        double pressure = material.linear() ? 0 : Math.max(0, -largest(sums.stress, body));
        softening = Math.max(softening, material.hookean() ? pressure / material.mu() : 0);
        work += pressure * sums.modeSquares;
        // The second term is the round-off of the first.
        energy +=
            (Math.abs(sums.squares - sums.volume * square(sums.stress)) + 1e-12 * sums.squares)
                / (4 * material.mu());
      }
    }
    return new AmbientEffects(softening, work == 0 ? 0 : work / energy);
  }

  private static double square(double[] stress) {
    return Vectors.dot(stress, stress) + Vectors.dot(stress, stress, 3, 6);
  }

  /** The largest principal stress in the plane, or in space a close bound on it. */
  private static double largest(double[] stress, Body body) {
    if (body.space().dimension() == 2 && !body.axisymmetric()) {
      return (stress[0] + stress[1]) / 2 + StrictMath.hypot((stress[0] - stress[1]) / 2, stress[3]);
    }
    return (stress[0] + stress[1] + stress[2] + 2 * Stresses.vonMises(stress, 0)) / 3;
  }
}
