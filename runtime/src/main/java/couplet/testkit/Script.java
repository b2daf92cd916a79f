package couplet.testkit;

import couplet.linalg.Workers;
import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Sample;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Takes down what a participant is given in a run's first steps, so that fresh instances can be
 * given the same.
 */
final class Script {
  private final ParticipantType type;
  private final Setup setup;
  private final int steps;
  private final List<Load> committed = new ArrayList<>();
  private final List<Participant> built = new ArrayList<>();
  private Map<String, double[]> initialInputs = Map.of();
  private Map<String, double[]> initialRates = Map.of();
  private Step current = Step.STEADY;
  private @Nullable Load trial;
  private boolean initialised;
  private boolean ended;

  Script(ParticipantType type, Setup setup, int steps) {
    this.type = type;
    this.setup =
        new Setup(
            setup.name(),
            setup.declarations(),
            setup.ports(),
            setup.steady(),
            setup.monolithic(),
            Workers.SERIAL);
    this.steps = steps;
  }

  Setup setup() {
    return setup;
  }

  /** A participant that has not been initialised. */
  Participant build() {
    Participant participant = type.create(setup);
    built.add(participant);
    return participant;
  }

  /** Closes those that have been built, which may hold processes. */
  void closeBuilt() {
    built.forEach(Participant::close);
    built.clear();
  }

  synchronized boolean initialised() {
    return initialised;
  }

  synchronized Map<String, double[]> initialInputs() {
    return Values.copy(initialInputs);
  }

  synchronized Map<String, double[]> initialRates() {
    return Values.copy(initialRates);
  }

  /** The committed steps; or, if the run failed in the first, its last trial. */
  synchronized List<Load> loads() {
    return committed.isEmpty() && trial != null ? List.of(trial) : List.copyOf(committed);
  }

  /** Whether it stopped the run, having seen enough. */
  synchronized boolean ended() {
    return ended;
  }

  private synchronized void enter(Step step) {
    if (committed.size() == steps) {
      ended = true;
      throw new CancellationException("the contract has seen enough steps");
    }
    current = step;
  }

  private synchronized void note(Map<String, Waveform> inputs) {
    trial = new Load(current, inputs).copy();
  }

  /** The participant, watched. */
  Participant watch(Participant inner) {
    Participant watched = new Watched(inner);
    if (!(inner instanceof Linearisable equations)) {
      return watched;
    }
    return new ForwardingLinearisable(watched, equations) {
      @Override
      public double[] begin(Step step) {
        enter(step);
        return super.begin(step);
      }

      @Override
      public Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs) {
        note(inputs);
        return super.evaluate(unknowns, inputs);
      }
    };
  }

  private final class Watched extends ForwardingParticipant {
    Watched(Participant inner) {
      super(inner);
    }

    @Override
    public void initialise(Map<String, double[]> inputs) {
      synchronized (Script.this) {
        initialInputs = Values.copy(inputs);
        initialised = true;
      }
      super.initialise(inputs);
    }

    @Override
    public void initialiseRates(Map<String, double[]> rates) {
      synchronized (Script.this) {
        initialRates = Values.copy(rates);
      }
      super.initialiseRates(rates);
    }

    @Override
    public Map<String, List<Sample>> solve(
        Step step, Map<String, Waveform> inputs, double accuracy) {
      enter(step);
      note(inputs);
      return super.solve(step, inputs, accuracy);
    }

    @Override
    public void commit() {
      super.commit();
      synchronized (Script.this) {
        committed.add(Objects.requireNonNull(trial));
      }
    }
  }
}
