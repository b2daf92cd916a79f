package couplet.testkit;

import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import couplet.participant.ParticipantType;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.plugin.Plugins;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A fault to inject into participants. An instance is immutable: each option gives a new one.
 *
 * <pre>{@code
 * scenario.type(Fault.nan("displacement").atStep(3).atIteration(2).once().in("solid")).run();
 * }</pre>
 *
 * <p>It strikes in every call that meets all its conditions. A call is a solve, or in a monolithic
 * run an evaluation of the residual. A {@link Linearisable} participant stays one.
 */
public final class Fault {
  /** The share of a step by which its end may miss a time through round-off. */
  private static final double SLACK = 1e-9;

  private final Effect effect;
  private final Predicate<Call> condition;
  private final boolean once;

  /** What becomes of a call's outputs, once they have been computed. */
  private interface Effect {
    Map<String, List<Sample>> apply(Map<String, List<Sample>> outputs);
  }

  /** Steps and iterations count from one. */
  record Call(String participant, int number, int iteration, Step step) {}

  private Fault(Effect effect, Predicate<Call> condition, boolean once) {
    this.effect = effect;
    this.condition = condition;
    this.once = once;
  }

  private static Fault of(Effect effect) {
    return new Fault(effect, call -> true, false);
  }

  /**
   * Puts one NaN into the newest sample of each output of a field, such as {@code force}, or of one
   * port, such as {@code force@top}. A participant without such an output is lost, so that a
   * misspelt name does not pass.
   */
  public static Fault nan(String output) {
    return of(
        outputs -> {
          List<String> ports =
              outputs.keySet().stream()
                  .filter(port -> port.equals(output) || port.startsWith(output + "@"))
                  .toList();
          if (ports.isEmpty()) {
            throw new IllegalArgumentException(
                "the fault is for the output \""
                    + output
                    + "\", but the outputs are "
                    + new TreeSet<>(outputs.keySet()));
          }
          Map<String, List<Sample>> spoilt = new TreeMap<>(outputs);
          ports.forEach(name -> spoilt.computeIfPresent(name, (port, samples) -> withNan(samples)));
          return spoilt;
        });
  }

  private static List<Sample> withNan(List<Sample> samples) {
    List<Sample> spoilt = new ArrayList<>(samples);
    Sample newest = spoilt.remove(spoilt.size() - 1);
    double[] values = newest.values().clone();
    values[0] = Double.NaN;
    spoilt.add(new Sample(newest.time(), values));
    return spoilt;
  }

  /** Fails the trial with a {@link NumericalException}. */
  public static Fault numerical(String message) {
    return throwing(() -> new NumericalException(message));
  }

  /** Throws any exception, after the participant has computed its trial. */
  public static Fault throwing(Supplier<? extends RuntimeException> exception) {
    return of(
        outputs -> {
          throw exception.get();
        });
  }

  /** Holds the answer back for a while, or until the thread is interrupted. */
  public static Fault delay(Duration duration) {
    return of(
        outputs -> {
          try {
            Thread.sleep(duration.toMillis());
          } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
          }
          return outputs;
        });
  }

  /** Only in one step, counted from one. */
  public Fault atStep(int number) {
    return when(call -> call.number() == number);
  }

  /** Only in one call of a step, counted from one. A step of another size counts anew. */
  public Fault atIteration(int iteration) {
    return when(call -> call.iteration() == iteration);
  }

  /** Only in a step that reaches a time: one that starts before it, and ends at or after it. */
  public Fault atTime(double time) {
    return when(
        call -> {
          double reached = time - SLACK * call.step().size();
          return call.step().start() < reached && reached <= call.step().end();
        });
  }

  /** Only in the participant of this name, where several have the same type. */
  public Fault atParticipant(String name) {
    return when(call -> call.participant().equals(name));
  }

  /**
   * Only the first time that the conditions are met. The type that {@link #in} gives remembers
   * this, so a participant that is built anew is spared, and so is a second run.
   */
  public Fault once() {
    return new Fault(effect, condition, true);
  }

  private Fault when(Predicate<Call> further) {
    return new Fault(effect, condition.and(further), once);
  }

  /** The type of this name on the class path, such as {@code solid}, with this fault. */
  public ParticipantType in(String typeName) {
    ParticipantType type =
        Plugins.find(ParticipantType.class, List.of(), ParticipantType::name).get(typeName);
    if (type == null) {
      throw new IllegalArgumentException("there is no participant type \"" + typeName + "\"");
    }
    return in(type);
  }

  /** A type of the same name, with this fault. It may be given further faults. */
  public ParticipantType in(ParticipantType type) {
    AtomicBoolean struck = new AtomicBoolean();
    return new WrappedType(
        type,
        (setup, participant) ->
            FaultyParticipant.around(
                participant,
                setup.name(),
                (call, outputs) ->
                    condition.test(call) && !(once && struck.getAndSet(true))
                        ? effect.apply(outputs)
                        : outputs));
  }
}
