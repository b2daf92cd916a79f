package couplet.nonlinear;

import couplet.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * Reaches a root that is too far for Newton's method along the path r(x) = (1 - s) r(start), from s
 * = 0 to 1. From rest, that is load stepping: forces, given displacements and given velocities all
 * grow with s, and so does a flow's Reynolds number.
 */
public final class Homotopy {
  private static final double FIRST_STRIDE = 0.25;

  /** In time, a shorter step is the better cure for a path that needs shorter strides. */
  private static final double MIN_STRIDE = 1.0 / 128;

  /** A thin plate stiffens so fast that its first load must be tiny. */
  private static final double MIN_FIRST_STEADY_STRIDE = 1e-14;

  private static final int MAX_STRIDES = 150;

  /** The next stride is longer if this one took fewer corrections, and shorter if more. */
  private static final double USUAL_CORRECTIONS = 7;

  /**
   * That of the roots on the way. In a slender solid, a larger error is a stress that spoils the
   * next tangent.
   */
  public static final double PATH_ACCURACY = 1e-6;

  /**
   * The equations along the path.
   *
   * @param <T> what is known of a root
   */
  public interface Equations<T> {
    /**
     * Finds the root at s to {@link #PATH_ACCURACY} by undamped corrections, from the last one that
     * it found or else from the start.
     *
     * @param stride is told each correction
     * @throws NewtonFailure if that is too far
     */
    void advance(double s, Stride stride);

    /**
     * Finds the root at s = 1 from the last one, to the full accuracy and with a line search.
     *
     * @throws NewtonFailure if that is too far
     */
    T finish();
  }

  /** Where a path starts. */
  public enum Origin {
    ZERO,
    GUESS
  }

  /** Ends a stride as soon as its corrections show that it is too long. */
  public static final class Stride {
    private static final int MAX_CORRECTIONS = 24;

    private final Corrections corrections;
    private final List<Double> sizes = new ArrayList<>();

    private double[] largest = new double[0];

    private Stride(Corrections corrections) {
      this.corrections = corrections;
    }

    /**
     * Notes a correction by the norm of each field. They are judged against the largest scales of
     * the stride, since an overshoot shrinks with its corrections. The first follows the path's
     * tangent. The second may be the first to reach some field, but a later one that is larger
     * would leave for another branch. A slender solid bends and stretches by turns, so progress is
     * asked of pairs.
     *
     * @throws NewtonFailure if the stride is too long
     */
    public void add(double[] norms, double[] scales) {
      largest = largest.length == 0 ? scales.clone() : largest;
      Arrays.setAll(largest, field -> Math.max(largest[field], scales[field]));
      double size = FieldScales.relative(norms, largest);
      int count = sizes.size();
      if (!corrections.anyLeft()) {
        throw corrections.unconverged();
      }
      corrections.add(size);
      sizes.add(size);
      boolean strays = count >= 2 && size > Math.max(sizes.get(0), sizes.get(1));
      boolean stalls = count >= 4 && size > Math.max(sizes.get(count - 2), sizes.get(count - 3));
      if (Double.isNaN(size)
          || count == MAX_CORRECTIONS
          || (size > PATH_ACCURACY && (strays || stalls))) {
        throw corrections.stalled();
      }
    }
  }

  private Homotopy() {}

  /**
   * The root at s = 1. A steady solve whose guess has some fields at rest and others not, such as a
   * wall beside a fluid under pressure, first tries the path from zero. On that from its guess, the
   * wall would feel the whole pressure turn with it before it bears any.
   *
   * @param paths gives a path, unless its origin is impossible
   * @param guess the norm of each of its fields
   * @param direct how Newton's method failed from the guess
   * @throws NewtonFailure if no path leads there
   */
  public static <T> T reach(
      Function<Origin, Equations<T>> paths,
      double[] guess,
      Corrections corrections,
      boolean steady,
      NewtonFailure direct) {
    if (direct.namesRemedy()) {
      throw direct;
    }
    if (steady && Vectors.norm(guess) > 0 && Arrays.stream(guess).anyMatch(norm -> norm == 0)) {
      try {
        return follow(paths.apply(Origin.ZERO), corrections, true, direct);
      } catch (NewtonFailure fromZero) {
        corrections.allowMore();
      }
    }
    Equations<T> path;
    try {
      path = paths.apply(Origin.GUESS);
    } catch (NewtonFailure impossible) {
      throw direct;
    }
    return follow(path, corrections, steady, direct);
  }

  /**
   * The root at s = 1. In a steady solve, which has no shorter step to turn to, each stride may
   * make as many corrections as a whole solve.
   *
   * @param direct how Newton's method failed from the start
   * @throws NewtonFailure if the strides get too short or the corrections run out
   */
  static <T> T follow(
      Equations<T> path, Corrections corrections, boolean steady, NewtonFailure direct) {
    double reached = 0;
    double length = FIRST_STRIDE;
    boolean failed = false;
    for (int k = 0; k < MAX_STRIDES && reached < 1 && length >= shortest(reached, steady); k++) {
      if (!mayGoOn(corrections, steady)) {
        throw direct;
      }
      double goal = reached + 1.1 * length >= 1 ? 1 : reached + length;
      Stride stride = new Stride(corrections);
      try {
        path.advance(goal, stride);
        double growth = Math.min(failed ? 1 : 3, USUAL_CORRECTIONS / stride.sizes.size());
        length = (goal - reached) * Math.max(growth, 0.7);
        failed = false;
        reached = goal;
      } catch (NewtonFailure failure) {
        failed = true;
        length = (goal - reached) / (reached == 0 ? 5 * (k + 1) : 3);
      }
    }
    // Short of the end the path may have folded back, as where an arch snaps through.
    if (reached > 0 && mayGoOn(corrections, steady)) {
      try {
        return path.finish();
      } catch (NewtonFailure failure) {
        if (reached == 1) {
          throw failure;
        }
      }
    }
    throw steady ? new NewtonFailure(direct.explanation() + " " + remedy(reached)) : direct;
  }

  private static boolean mayGoOn(Corrections corrections, boolean steady) {
    if (steady) {
      corrections.allowMore();
    }
    return corrections.anyLeft();
  }

  private static double shortest(double reached, boolean steady) {
    return steady ? Math.max(MIN_FIRST_STEADY_STRIDE, MIN_STRIDE * reached) : MIN_STRIDE;
  }

  private static String remedy(double reached) {
    return reached == 0
        ? "Even the least share of the load was too much. Check that the boundary conditions hold it in every direction, and the initial fields."
        : String.format(
            Locale.ROOT,
            "Stepping the load got %.3g %% of the way. Beyond that there may be no steady state, as where a wall buckles or bursts, or a flow turns unsteady. Lower the load, or run it in time: give time.step and time.end, without time.steady or time.continuation.",
            100 * reached);
  }
}
