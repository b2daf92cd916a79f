package couplet.acoustics.euler;

import couplet.participant.NumericalException;
import java.util.Locale;

/**
 * A step with lumped mass and Rusanov's flux, which is upwinding for a scalar. Up to a Courant
 * number of one, each new state is a convex combination of physical ones.
 *
 * <pre>h' U' = h U - dt [mean(F - w U) - speed [U] / 2]</pre>
 *
 * The mesh velocities w of two neighbouring elements differ by (h' - h) / dt, so a uniform state
 * stays as it is: the geometric conservation law.
 */
final class LowOrder {
  private static final double LARGEST_COURANT = 1 + 1e-12;

  private final Duct duct;
  private final int size;
  private final double[] nodalFluxes;
  private final double[] fluxes;
  private final double[] speeds;
  private final double[] compressions;
  private final double[] solution;

  LowOrder(Duct duct) {
    this.duct = duct;
    size = duct.law().size();
    nodalFluxes = duct.newStates();
    fluxes = duct.newStates();
    speeds = new double[duct.nodes()];
    compressions = new double[duct.nodes()];
    solution = duct.newStates();
  }

  /** Takes the step from states whose ghosts are filled. */
  void advance(double[] states, Stroke stroke) {
    double courant =
        measureSpeeds(states, stroke)
            * stroke.duration()
            / Math.min(stroke.before(), stroke.after());
    if (!(courant <= LARGEST_COURANT)) {
      throw new NumericalException(
          String.format(
              Locale.ROOT,
              "its Courant number has risen to %.3g within the step, and must not exceed 1."
                  + " Lower its safety or time.step.",
              courant));
    }
    for (int node = duct.first() - 1; node <= duct.last() + 1; node++) {
      duct.law().flux(states, node * size, nodalFluxes);
    }
    for (int element = duct.first() - 1; element <= duct.last(); element++) {
      double mesh = stroke.velocity(duct.middle(element));
      for (int i = element * size; i < (element + 1) * size; i++) {
        fluxes[i] =
            (nodalFluxes[i]
                    + nodalFluxes[i + size]
                    - mesh * (states[i] + states[i + size])
                    - speeds[element] * (states[i + size] - states[i]))
                / 2;
      }
    }
    double shrinking = stroke.before() / stroke.after();
    double ratio = stroke.duration() / stroke.after();
    for (int i = duct.first() * size; i < (duct.last() + 1) * size; i++) {
      solution[i] = shrinking * states[i] - ratio * (fluxes[i] - fluxes[i - size]);
    }
    duct.fillGhosts(solution, stroke);
  }

  /** Finds each element's fastest wave, relative to the mesh, and gives the fastest of all. */
  double measureSpeeds(double[] states, Stroke stroke) {
    ConservationLaw law = duct.law();
    double lowest = law.lowestSpeed(states, (duct.first() - 1) * size);
    double highest = law.highestSpeed(states, (duct.first() - 1) * size);
    double fastest = 0;
    for (int element = duct.first() - 1; element <= duct.last(); element++) {
      double nextLowest = law.lowestSpeed(states, (element + 1) * size);
      double nextHighest = law.highestSpeed(states, (element + 1) * size);
      double mesh = stroke.velocity(duct.middle(element));
      speeds[element] =
          Math.max(mesh - Math.min(lowest, nextLowest), Math.max(highest, nextHighest) - mesh);
      compressions[element] = Math.max(0, Math.max(lowest - nextLowest, highest - nextHighest));
      fastest = Math.max(fastest, speeds[element]);
      lowest = nextLowest;
      highest = nextHighest;
    }
    return fastest;
  }

  double speed(int element) {
    return speeds[element];
  }

  /** How fast an element's waves run together, over its speed: of the order of one in a shock. */
  double compression(int element) {
    return compressions[element] / speeds[element];
  }

  /** F at the nodes, at the step's start. */
  double[] nodalFluxes() {
    return nodalFluxes;
  }

  /** The flux through each element's middle. */
  double[] fluxes() {
    return fluxes;
  }

  /** The new states, with their ghosts. */
  double[] solution() {
    return solution;
  }
}
