package couplet.acoustics.bubbles;

import couplet.participant.NumericalException;
import java.util.Arrays;
import java.util.Locale;

/** Marches one bubble after another through a stretch of equal inner steps, in the same arrays. */
final class Window {
  private final NonlinearMethod method;
  private final RungeKutta integrator;
  private final int steps;
  private final double size;

  /** v and v' at the start and after each inner step. */
  private final double[] changes;

  private final double[] rates;

  /**
   * The nonlinear terms of the last sweep, at each stage of each inner step. With them the
   * iteration converges to what direct integration gives, and so keeps the integrator's order.
   * Under forward Euler their v'' is the forward difference of v'.
   */
  private final double[] lagged;

  Window(NonlinearMethod method, RungeKutta integrator, int steps, double size) {
    this.method = method;
    this.integrator = integrator;
    this.steps = steps;
    this.size = size;
    changes = new double[steps + 1];
    rates = new double[steps + 1];
    lagged = new double[method instanceof NonlinearMethod.Direct ? 0 : steps * integrator.stages()];
  }

  /**
   * Marches a bubble from v and v'.
   *
   * @param pressures holds, from {@code first} on, the pressure at the start and after each half of
   *     an inner step
   * @return the number of iterations after the first
   * @throws NumericalException if the bubble leaves its range, or the iteration fails
   */
  int march(Bubble bubble, double change, double rate, double[] pressures, int first) {
    changes[0] = change;
    rates[0] = rate;
    Arrays.fill(lagged, 0);
    sweep(bubble, pressures, first);
    int iterations =
        method instanceof NonlinearMethod.LinearIteration iteration && !bubble.isLinear()
            ? iterate(iteration, bubble, pressures, first)
            : 0;
    checkRange(bubble);
    return iterations;
  }

  /** v after some inner steps of the last march. */
  double change(int step) {
    return changes[step];
  }

  /** v' after some inner steps of the last march. */
  double rate(int step) {
    return rates[step];
  }

  private int iterate(
      NonlinearMethod.LinearIteration iteration, Bubble bubble, double[] pressures, int first) {
    int iterations = 0;
    double difference;
    do {
      difference = sweep(bubble, pressures, first);
      iterations++;
      if (difference <= iteration.tolerance()) {
        return iterations;
      }
    } while (iterations < iteration.maxIterations() && Double.isFinite(difference));
    throw new NumericalException(
        Double.isFinite(difference)
            ? String.format(
                Locale.ROOT,
                "still changes by %.3g of its volume in iteration %d, where the tolerance is %.3g. Take"
                    + " shorter steps, raise max-iterations or the tolerance, or set method = direct.",
                difference,
                iterations,
                iteration.tolerance())
            : "diverges in iteration "
                + iterations
                + ". The pressure may be beyond the range of the quadratic"
                + " model. Lower it, take shorter steps, or set method = direct.");
  }

  /** Marches once, and gives the change since the march before, over the volume at rest. */
  private double sweep(Bubble bubble, double[] pressures, int first) {
    int stages = integrator.stages();
    double changeSquares = 0;
    double rateSquares = 0;
    for (int step = 0; step < steps; step++) {
      double rate = 0;
      double acceleration = 0;
      double meanRate = 0;
      double meanAcceleration = 0;
      for (int stage = 0; stage < stages; stage++) {
        int halves = integrator.halves(stage);
        double reach = halves * size / 2;
        double change = changes[step] + reach * rate;
        double pressure = pressures[first + 2 * step + halves];
        rate = rates[step] + reach * acceleration;
        if (lagged.length == 0) {
          acceleration = bubble.acceleration(change, rate, pressure);
        } else {
          int slot = step * stages + stage;
          acceleration = bubble.linearAcceleration(change, rate, pressure) + lagged[slot];
          lagged[slot] = bubble.nonlinearTerms(change, rate, acceleration);
        }
        meanRate += integrator.weight(stage) * rate;
        meanAcceleration += integrator.weight(stage) * acceleration;
      }
      double nextChange = changes[step] + size * meanRate;
      double nextRate = rates[step] + size * meanAcceleration;
      changeSquares += (nextChange - changes[step + 1]) * (nextChange - changes[step + 1]);
      rateSquares += (nextRate - rates[step + 1]) * (nextRate - rates[step + 1]);
      changes[step + 1] = nextChange;
      rates[step + 1] = nextRate;
    }
    return Math.max(Math.sqrt(changeSquares), Math.sqrt(rateSquares) / bubble.resonance())
        / bubble.volume();
  }

  private void checkRange(Bubble bubble) {
    double range = bubble.range();
    for (int step = 1; step <= steps; step++) {
      if (!Double.isFinite(changes[step])) {
        throw new NumericalException("has a volume that is not finite. Check its pressure.");
      }
      if (Math.abs(changes[step]) >= range) {
        throw new NumericalException(
            String.format(
                Locale.ROOT,
                "changes its volume by %.3g times that at rest. The quadratic model ends at %.3g,"
                    + " and is accurate only well below that. Lower the pressure, or drive the"
                    + " bubble further from its resonance at %.4g Hz.",
                changes[step] / bubble.volume(),
                range / bubble.volume(),
                bubble.resonance() / (2 * Math.PI)));
      }
    }
  }
}
