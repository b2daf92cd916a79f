package couplet.acoustics.euler;

/**
 * The high-order flux of each element less the low-order one, split into the waves of the element's
 * mean state. With nu a wave's Courant number on the moving mesh and G = F - w U, it is
 *
 * <pre>
 * f = (nuMax - viscosity (q(nu) - nu^2)) [U] / 2 - nu (dt / h) [G] / 2 + (1 - nu^2) [dU] / 6</pre>
 *
 * where [.] is the jump over the element, nuMax the Courant number in the low-order flux, and dU
 * the high-order change. The last term holds the consistent mass and the third derivative in time.
 */
final class Antidiffusion {
  /** Harten's e0: below twice this Courant number, q is rounded off and stays above zero. */
  private static final double ROUNDING = 0.1;

  /** The compression that halves the last term, which would send ripples out of a shock. */
  private static final double SHOCK = 0.05;

  private final Duct duct;
  private final FluxCorrection scheme;
  private final int size;
  private final double[] mean;
  private final double[] speeds;

  /** For each element, the matrices from states to waves and back. */
  private final double[] toWaves;

  private final double[] toStates;

  /** For each element and wave: f without its last term, that term's factor, and f. */
  private final double[] explicit;

  private final double[] massFactors;
  private final double[] waves;
  private final double[] changes;

  Antidiffusion(Duct duct, FluxCorrection scheme) {
    this.duct = duct;
    this.scheme = scheme;
    size = duct.law().size();
    mean = new double[size];
    speeds = new double[size];
    toWaves = new double[duct.nodes() * size * size];
    toStates = new double[toWaves.length];
    explicit = duct.newStates();
    massFactors = duct.newStates();
    waves = duct.newStates();
    changes = duct.newStates();
  }

  /** Writes f for each element that touches a real node, limited if the scheme says so. */
  void compute(double[] states, LowOrder lowOrder, Stroke stroke, double[] corrections) {
    split(states, lowOrder, stroke);
    double[] low = lowOrder.solution();
    System.arraycopy(explicit, 0, waves, 0, waves.length);
    for (int sweep = 0; sweep < scheme.massIterations(); sweep++) {
      join(corrections);
      for (int i = duct.first() * size; i < (duct.last() + 1) * size; i++) {
        changes[i] = (low[i] - states[i]) - (corrections[i] - corrections[i - size]);
      }
      duct.fillGhosts(changes, stroke);
      for (int element = duct.first() - 1; element <= duct.last(); element++) {
        for (int at = element * size; at < (element + 1) * size; at++) {
          waves[at] = explicit[at] + massFactors[at] * jump(at, changes, element);
        }
      }
    }
    if (scheme.method() == FluxCorrection.Method.FCT) {
      limit(low);
    }
    join(corrections);
  }

  private void split(double[] states, LowOrder lowOrder, Stroke stroke) {
    double ratio = stroke.duration() / stroke.after();
    double midRatio = 2 * stroke.duration() / (stroke.before() + stroke.after());
    for (int element = duct.first() - 1; element <= duct.last(); element++) {
      int start = element * size;
      for (int k = 0; k < size; k++) {
        mean[k] = (states[start + k] + states[start + size + k]) / 2;
      }
      duct.law().decompose(mean, speeds, toWaves, toStates, start * size);
      double mesh = stroke.velocity(duct.middle(element));
      double shock =
          scheme.method() == FluxCorrection.Method.FCT ? lowOrder.compression(element) / SHOCK : 0;
      double massShare = 1 / (6 * (1 + shock * shock));
      for (int wave = 0; wave < size; wave++) {
        int at = start + wave;
        double courant = (speeds[wave] - mesh) * midRatio;
        double stateJump = jump(at, states, element);
        double fluxJump = jump(at, lowOrder.nodalFluxes(), element) - mesh * stateJump;
        double viscosity = scheme.upwinding() * (rounded(courant) - courant * courant);
        explicit[at] =
            ((ratio * lowOrder.speed(element) - viscosity) * stateJump - ratio * courant * fluxJump)
                / 2;
        massFactors[at] = (1 - courant * courant) * massShare;
      }
    }
  }

  private static double rounded(double courant) {
    double magnitude = Math.abs(courant);
    return magnitude > 2 * ROUNDING ? magnitude : ROUNDING + courant * courant / (4 * ROUNDING);
  }

  /** Boris and Book's limiter, wave by wave: f may not exceed the jump on either side. */
  private void limit(double[] low) {
    for (int element = duct.first() - 1; element <= duct.last(); element++) {
      for (int at = element * size; at < (element + 1) * size; at++) {
        double sign = Math.copySign(1, waves[at]);
        double room =
            Math.min(sign * jump(at, low, element - 1), sign * jump(at, low, element + 1));
        waves[at] = sign * Math.max(0, Math.min(Math.abs(waves[at]), room));
      }
    }
  }

  /** How much of a wave, given by its index in {@link #waves}, the jump over an element holds. */
  private double jump(int wave, double[] values, int element) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      int at = element * size + k;
      sum += toWaves[wave * size + k] * (values[at + size] - values[at]);
    }
    return sum;
  }

  private void join(double[] corrections) {
    for (int start = (duct.first() - 1) * size; start <= duct.last() * size; start += size) {
      for (int at = start; at < start + size; at++) {
        double sum = 0;
        for (int wave = 0; wave < size; wave++) {
          sum += toStates[at * size + wave] * waves[start + wave];
        }
        corrections[at] = sum;
      }
    }
  }
}
