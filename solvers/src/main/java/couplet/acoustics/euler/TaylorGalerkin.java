package couplet.acoustics.euler;

import couplet.participant.NumericalException;
import java.util.Arrays;

/**
 * Steps a conservation law on linear elements: the Taylor-Galerkin scheme with flux-corrected
 * transport of Sheu and Fang (1994), on a moving mesh. It holds work arrays, and no state. It
 * departs from the paper in four ways:
 *
 * <ul>
 *   <li>The paper's low order is upwinding for a scalar only, and does not keep a gas positive.
 *       Rusanov's is the same for a scalar, and does. Where a correction would take half of a
 *       node's density or pressure, its two elements fall back on the low order.
 *   <li>The limiter and the viscosity act on the three waves of each element, so a flying duct
 *       gives what one at rest does.
 *   <li>With the limiter, the mass is lumped inside a shock, which cuts the ripple behind it.
 *   <li>The consistent mass gets a fixed number of iterations, so that a force is a continuous
 *       function of a piston's motion.
 * </ul>
 */
final class TaylorGalerkin {
  private final Duct duct;
  private final FluxCorrection scheme;
  private final int size;
  private final LowOrder lowOrder;
  private final Antidiffusion antidiffusion;
  private final double[] states;
  private final double[] corrections;
  private final double[] corrected;

  /** The nodes whose elements have fallen back on the low order. */
  private final boolean[] fallen;

  /**
   * The end of a step.
   *
   * @param states of the real nodes
   * @param throughLeft how much of each quantity has passed the left end, towards the right
   * @param throughRight the same for the right end
   */
  record Result(double[] states, double[] throughLeft, double[] throughRight) {}

  TaylorGalerkin(Duct duct, FluxCorrection scheme) {
    this.duct = duct;
    this.scheme = scheme;
    size = duct.law().size();
    lowOrder = new LowOrder(duct);
    antidiffusion = new Antidiffusion(duct, scheme);
    states = duct.newStates();
    corrections = duct.newStates();
    corrected = duct.newStates();
    fallen = new boolean[duct.nodes()];
  }

  /** The speed of the fastest wave relative to the mesh, in a step from these states. */
  double fastest(double[] start, Stroke stroke) {
    load(start, stroke);
    return lowOrder.measureSpeeds(states, stroke);
  }

  /** These states, with the node of each wall at that wall's velocity. */
  double[] held(double[] start, Stroke stroke) {
    load(start, stroke);
    return real(states);
  }

  private double[] real(double[] withGhosts) {
    return Arrays.copyOfRange(withGhosts, duct.first() * size, (duct.last() + 1) * size);
  }

  /** Takes a step from the states of the real nodes, which it leaves as they are. */
  Result advance(double[] start, Stroke stroke) {
    load(start, stroke);
    lowOrder.advance(states, stroke);
    for (int node = duct.first(); node <= duct.last(); node++) {
      if (!duct.law().admits(lowOrder.solution(), node * size)) {
        throw new NumericalException(
            "its pressure or density is lost in round-off at node "
                + (node - duct.first())
                + ". The gas is too near a vacuum, or too fast for its temperature.");
      }
    }
    if (scheme.method() != FluxCorrection.Method.LOW_ORDER) {
      antidiffusion.compute(states, lowOrder, stroke, corrections);
    }
    Arrays.fill(fallen, false);
    while (!correct()) {
      fallBack();
    }
    return new Result(
        real(corrected),
        passed(start, duct.first(), 1, stroke),
        passed(start, duct.last(), -1, stroke));
  }

  private void load(double[] start, Stroke stroke) {
    System.arraycopy(start, 0, states, duct.first() * size, start.length);
    if (duct.left() == DuctEnd.WALL) {
      hold(duct.first(), stroke.leftVelocity());
    }
    if (duct.right() == DuctEnd.WALL) {
      hold(duct.last(), stroke.rightVelocity());
    }
    duct.fillGhosts(states, stroke);
  }

  /** Gives a wall's node the wall's velocity, which the ghosts then keep, by symmetry. */
  private void hold(int node, double velocity) {
    // The outermost ghost is free until the ghosts are filled.
    duct.law().reflect(states, node * size, velocity, 0);
    for (int k = 0; k < size; k++) {
      states[node * size + k] = (states[node * size + k] + states[k]) / 2;
    }
  }

  /** Applies the corrections, and tells whether no further node has to fall back. */
  private boolean correct() {
    double[] low = lowOrder.solution();
    boolean sound = true;
    for (int node = duct.first(); node <= duct.last(); node++) {
      for (int i = node * size; i < (node + 1) * size; i++) {
        corrected[i] = low[i] - (corrections[i] - corrections[i - size]);
      }
      if (!fallen[node] && !duct.law().admitsCorrection(corrected, low, node * size)) {
        fallen[node] = true;
        sound = false;
      }
    }
    return sound;
  }

  private void fallBack() {
    for (int element = duct.first() - 1; element <= duct.last(); element++) {
      if (fallen[duct.source(element)] || fallen[duct.source(element + 1)]) {
        Arrays.fill(corrections, element * size, (element + 1) * size, 0);
      }
    }
  }

  /**
   * What has passed an end. Half of its node's cell is real, so that is the mean of the fluxes on
   * both sides, and what {@link #hold} gave that half.
   */
  private double[] passed(double[] start, int node, int inward, Stroke stroke) {
    double[] fluxes = lowOrder.fluxes();
    double[] amounts = new double[size];
    for (int k = 0; k < size; k++) {
      int i = node * size + k;
      amounts[k] =
          (stroke.duration() * (fluxes[i - size] + fluxes[i])
                  + stroke.after() * (corrections[i - size] + corrections[i])
                  + inward * stroke.before() * (states[i] - start[i - duct.first() * size]))
              / 2;
    }
    return amounts;
  }
}
