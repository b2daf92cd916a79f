package couplet.testkit;

import couplet.linalg.Workers;
import couplet.participant.Linearisable;
import couplet.participant.NewtonSolver;
import couplet.participant.NumericalException;
import couplet.participant.ProbeRequest;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Puts fresh instances of one participant through its script, in several ways that must agree. */
final class Replay {
  /** How far two tight solves may differ, relative to the largest value of an output or probe. */
  private static final double AGREEMENT = 1e-6;

  private static final double LOOSE = 1e-2;
  private static final double LARGE_NUDGE = 1e-2;
  private static final double SMALL_NUDGE = 1e-6;

  private final Script script;
  private final List<ProbeRequest> probes;
  private final List<Load> loads;

  /** The outputs and probes of each step, from one trial and a commit. */
  private final List<SortedMap<String, double[]>> plain = new ArrayList<>();

  private final Map<String, Double> scales = new TreeMap<>();

  Replay(Script script, List<ProbeRequest> probes) {
    this.script = script;
    this.probes = probes;
    loads = script.loads();
    Subject subject = fresh();
    loads.forEach(load -> plain.add(measured(subject.advance(load))));
  }

  void check() {
    List<Runnable> checks =
        List.of(
            this::trialsLeaveNoTrace,
            this::everyTrialCorrects,
            this::savedStatesGoOnAlike,
            this::estimatingLeavesNoTrace,
            this::solveFindsTheRootOfTrueDerivatives);
    for (Runnable check : checks) {
      script.closeBuilt();
      check.run();
    }
  }

  private Subject fresh() {
    return Subject.initialised(script, probes);
  }

  private void trialsLeaveNoTrace() {
    Subject subject = fresh();
    for (int n = 0; n < loads.size(); n++) {
      Load load = loads.get(n);
      SortedMap<String, double[]> state = subject.save();
      SortedMap<String, double[]> readings = subject.probes();
      attempt(subject, load.nudged(LARGE_NUDGE), Subject.TIGHT);
      requireAgreement(
          n, subject.solve(load, Subject.TIGHT), "a trial must leave no trace in the next");
      requireAgreement(
          n, subject.solve(load, Subject.TIGHT), "a repeated trial must give the same outputs");
      Values.requireSameBytes(readings, subject.probes(), "a trial must not change the probes");
      Values.requireSameBytes(state, subject.save(), "a trial must not change the saved state");
      attempt(subject, load.nudged(LARGE_NUDGE), Subject.TIGHT);
      if (!load.step().steady()) {
        attempt(subject, load.halved(), Subject.TIGHT);
        requireAgreement(
            n, subject.solve(load, Subject.TIGHT), "a trial of another size must leave no trace");
      }
      requireAgreement(n, subject.advance(load), "a commit must keep the last trial");
    }
  }

  /**
   * An output that follows a large change of the inputs must follow a small one too, or a coupling
   * iteration would seem to have converged.
   */
  private void everyTrialCorrects() {
    Subject subject = fresh();
    for (Load load : loads) {
      Optional<SortedMap<String, double[]>> far =
          attempt(subject, load.nudged(LARGE_NUDGE), Subject.TIGHT);
      SortedMap<String, double[]> base = subject.solve(load, Subject.TIGHT);
      Optional<SortedMap<String, double[]>> near =
          attempt(subject, load.nudged(SMALL_NUDGE), LOOSE);
      if (far.isPresent() && near.isPresent()) {
        for (String name : base.keySet()) {
          if (Values.distance(base, far.get(), name) > allowance(name)
              && Values.distance(base, near.get(), name) == 0) {
            throw new AssertionError(
                "every trial must make at least one correction, but "
                    + name
                    + " ignored a small change of the inputs.");
          }
        }
      }
      subject.advance(load);
    }
  }

  private void savedStatesGoOnAlike() {
    Subject original = fresh();
    for (Load load : loads) {
      SortedMap<String, double[]> state = original.save();
      SortedMap<String, double[]> readings = original.probes();
      SortedMap<String, double[]> results = original.advance(load);
      SortedMap<String, double[]> next = original.save();
      Subject twin = Subject.restored(script, probes, state);
      String rule = "a fresh instance must go on from a restored state with the same bytes";
      Values.requireSameBytes(readings, twin.probes(), rule);
      Values.requireSameBytes(results, twin.advance(load), rule);
      Values.requireSameBytes(next, twin.save(), rule);
      twin.restore(state);
      attempt(twin, load.nudged(LARGE_NUDGE), LOOSE);
      twin.restore(state);
      Values.requireSameBytes(
          results,
          twin.advance(load),
          "a used instance must go on from a restored state with the same bytes");
    }
  }

  private void estimatingLeavesNoTrace() {
    Subject asked = fresh();
    Subject unasked = fresh();
    Set<String> parts = Set.of();
    String rule = "estimating the error and viewing the trial must leave no trace";
    for (Load load : loads) {
      SortedMap<String, double[]> state = asked.save();
      Values.requireSameBytes(unasked.save(), state, rule);
      Values.requireSameBytes(
          unasked.solve(load, Subject.TIGHT), asked.solve(load, Subject.TIGHT), rule);
      SortedMap<String, double[]> estimates = asked.estimates();
      asked.participant().trialSnapshot();
      Values.requireSameBytes(estimates, asked.estimates(), rule);
      if (!parts.isEmpty() && !parts.equals(estimates.keySet())) {
        throw new AssertionError(
            "every step must estimate the same parts, but "
                + parts
                + " became "
                + estimates.keySet()
                + ".");
      }
      parts = estimates.keySet();
      Subject twin = Subject.restored(script, probes, state);
      twin.solve(load, Subject.TIGHT);
      Values.requireSameBytes(
          estimates, twin.estimates(), "a restored state must give the same error estimates");
      asked.participant().commit();
      unasked.participant().commit();
    }
    Values.requireSameBytes(unasked.save(), asked.save(), rule);
  }

  private void solveFindsTheRootOfTrueDerivatives() {
    Subject subject = fresh();
    if (subject.participant() instanceof Linearisable equations) {
      DerivativeCheck derivatives = new DerivativeCheck(equations);
      for (int n = 0; n < loads.size(); n++) {
        Load load = loads.get(n);
        Root root = new Root(equations);
        SortedMap<String, double[]> outputs;
        try {
          outputs =
              Subject.flat(
                  new NewtonSolver(root, Workers.SERIAL)
                      .solve(load.step(), load.inputs(), Subject.TIGHT));
        } catch (NumericalException noRoot) {
          derivatives.check(equations.begin(load.step()), load);
          throw new AssertionError(
              "Newton's method finds no root of its residual. " + noRoot.getMessage(), noRoot);
        }
        derivatives.check(root.unknowns, load);
        outputs.keySet().retainAll(plain.get(n).keySet());
        requireAgreement(n, outputs, "solve must give the outputs at the root of the residual");
        equations.evaluate(root.unknowns, load.inputs());
        equations.commit();
        requireAgreement(n, subject.probes(), "a commit must keep the last evaluation");
      }
    }
  }

  /** Remembers where Newton's method ended. */
  private static final class Root extends ForwardingLinearisable {
    private double[] unknowns = new double[0];

    Root(Linearisable inner) {
      super(inner);
    }

    @Override
    public Evaluation evaluate(double[] point, Map<String, Waveform> inputs) {
      unknowns = point.clone();
      return super.evaluate(point, inputs);
    }
  }

  /** A trial with made-up inputs, which may well fail. */
  private static Optional<SortedMap<String, double[]>> attempt(
      Subject subject, Load load, double accuracy) {
    try {
      return Optional.of(subject.solve(load, accuracy));
    } catch (NumericalException allowed) {
      return Optional.empty();
    }
  }

  private SortedMap<String, double[]> measured(SortedMap<String, double[]> results) {
    results.forEach((name, values) -> scales.merge(name, Values.peak(values), Math::max));
    return results;
  }

  /** What is zero throughout may hold the round-off of whatever else the participant gives. */
  private double allowance(String name) {
    double largest = scales.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    return AGREEMENT * scales.getOrDefault(name, 0.0) + 1e-14 * (largest == 0 ? 1 : largest);
  }

  private void requireAgreement(int index, SortedMap<String, double[]> results, String rule) {
    for (String name : results.keySet()) {
      double distance = Values.distance(plain.get(index), results, name);
      if (!(distance <= allowance(name))) {
        throw new AssertionError(
            String.format(
                Locale.ROOT,
                "%s, but in step %d its %s, of size %.3g, is off by %.3g.",
                rule,
                index + 1,
                name,
                scales.get(name),
                distance));
      }
    }
  }
}
