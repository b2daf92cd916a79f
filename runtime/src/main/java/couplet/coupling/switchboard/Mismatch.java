package couplet.coupling.switchboard;

import couplet.linalg.Vectors;
import couplet.participant.Sample;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps the gap between a guessed motion and the real one smooth in time.
 *
 * <p>An iteration leaves a gap in every step, if only of round-off. The receiver commits the guess,
 * and answers the gap's second derivative with a load. An integrator that damps nothing adds those
 * errors up to an oscillation that grows without bound, and any integrator is jolted if a gap
 * closes within a much shorter step. So the next guesses aim at a gap that dies out as a critically
 * damped oscillator does under the trapezoidal rule (Baumgarte, 1972). On even steps that takes two
 * of them.
 */
final class Mismatch {
  /** The gap that is aimed at may not exceed the recent misses by more than this factor. */
  private static final double WIDEST = 32;

  /** The share of a miss that still counts as recent a step later. */
  private static final double MEMORY = 0.5;

  private Course course;

  /** The oscillator's time constant in the last step, less the time that has passed. */
  private double settling;

  private double recentMiss;

  /** The gap and its derivatives at a time. */
  private record Course(double[] gap, double[] rate, double[] acceleration) {
    static Course closed(int size) {
      return new Course(new double[size], new double[size], new double[size]);
    }

    /** The gap a span later, if it dies out with a time constant. */
    double[] aim(double span, double constant) {
      double ratio = span / constant;
      double[] aim = new double[gap.length];
      for (int i = 0; i < aim.length; i++) {
        double coasting = gap[i] + span * (rate[i] + span / 4 * acceleration[i]);
        double drift = span * (rate[i] + span / 2 * acceleration[i]);
        aim[i] = coasting - ratio * (2 * drift + ratio * coasting) / ((2 + ratio) * (2 + ratio));
      }
      return aim;
    }

    /** The course that reaches a gap a span later. A first step has one acceleration throughout. */
    Course to(double[] next, double span, boolean first) {
      Course course = new Course(next, new double[next.length], new double[next.length]);
      for (int i = 0; i < next.length; i++) {
        course.rate[i] = 2 * (next[i] - gap[i]) / span - rate[i];
        course.acceleration[i] =
            (first ? 1 : 2) * (course.rate[i] - rate[i]) / span - acceleration[i];
      }
      return course;
    }
  }

  Mismatch(int size) {
    course = Course.closed(size);
  }

  /** The gaps to aim at, at the times of some samples that follow a committed time. */
  List<double[]> aims(double committed, List<Sample> samples) {
    return aims(start(committed, samples), committed, samples);
  }

  /** A course that would lead too far, as after a sliver or many substeps, is given up. */
  private Course start(double committed, List<Sample> samples) {
    return aims(course, committed, samples).stream()
            .allMatch(aim -> Vectors.norm(aim) <= WIDEST * recentMiss)
        ? course
        : Course.closed(course.gap().length);
  }

  private List<double[]> aims(Course start, double committed, List<Sample> samples) {
    List<double[]> aims = new ArrayList<>();
    Course ahead = start;
    double before = committed;
    for (Sample sample : samples) {
      double span = sample.time() - before;
      double[] aim = ahead.aim(span, Math.max(span / 2, settling));
      aims.add(aim);
      ahead = ahead.to(aim, span, false);
      before = sample.time();
    }
    return aims;
  }

  /** Ends a step with the guesses that the receivers got, and the values that came of them. */
  void commit(double committed, List<Sample> guesses, List<Sample> values) {
    course = start(committed, values);
    List<double[]> aims = aims(course, committed, values);
    double before = committed;
    double span = 0;
    recentMiss *= MEMORY;
    for (int k = 0; k < values.size(); k++) {
      double[] gap = Vectors.minus(guesses.get(k).values(), values.get(k).values());
      recentMiss = Math.max(recentMiss, Math.sqrt(Vectors.squaredDistance(gap, aims.get(k))));
      span = values.get(k).time() - before;
      course = course.to(gap, span, before == 0);
      before = values.get(k).time();
    }
    settling = Math.max(span / 2, settling - (before - committed));
  }

  void save(Map<String, double[]> state) {
    state.put("gap/value", course.gap());
    state.put("gap/rate", course.rate());
    state.put("gap/acceleration", course.acceleration());
    state.put("gap/scales", new double[] {settling, recentMiss});
  }

  /** A state of another scheme has no gap. */
  void restore(Map<String, double[]> state) {
    int size = course.gap().length;
    boolean saved = state.containsKey("gap/scales");
    course =
        saved
            ? new Course(
                SavedState.entry(state, "gap/value", size),
                SavedState.entry(state, "gap/rate", size),
                SavedState.entry(state, "gap/acceleration", size))
            : Course.closed(size);
    double[] scales = saved ? SavedState.entry(state, "gap/scales", 2) : new double[2];
    settling = scales[0];
    recentMiss = scales[1];
  }
}
