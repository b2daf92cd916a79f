package couplet.testkit;

import couplet.Couplet;
import couplet.participant.InputException;
import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * Holds participants against the contract of {@link Participant} and {@link Linearisable}.
 *
 * <p>It runs a scenario's first four steps, and takes down the inputs of each participant. Fresh
 * instances are then given these inputs on their own. It checks that
 *
 * <ul>
 *   <li>the ports are those asked for, and samples have their size, finite values, and rising times
 *       that are the same in every trial of a step;
 *   <li>no array changes after it has been passed, in either direction;
 *   <li>repeated trials, trials with other inputs and trials of half the size leave no trace, and a
 *       commit keeps the last trial;
 *   <li>a trial makes a correction even where the accuracy asked for is loose;
 *   <li>a saved state gives the same bytes in a fresh instance, in a used one, and by going on;
 *   <li>error estimates are finite, keep their parts and are the same after a restore, and neither
 *       they nor a view of the trial leave a trace;
 *   <li>for a {@link Linearisable}, each block of derivatives agrees with central differences and
 *       keeps its pattern, and a trial is a root of the residual.
 * </ul>
 *
 * <p>A check sees only what the scenario stirs up, so the loads should not be zero in these steps.
 * A monolithic scenario is checked with {@code solve} too, so each participant must be solvable
 * alone.
 */
public final class ParticipantContract {
  /** A second-order method has its first error estimate in the fourth. */
  private static final int STEPS = 4;

  private ParticipantContract() {}

  /**
   * Checks the named participants of a scenario, or all if none is named.
   *
   * @throws AssertionError with the participant and the rule that it broke; or if the scenario's
   *     first steps fail
   * @throws InputException for a mistake in the scenario
   */
  public static void check(Couplet scenario, String... participants) {
    Scenario read = scenario.read();
    List<String> all = read.participants().names();
    List<String> chosen = participants.length == 0 ? all : List.of(participants);
    if (!all.containsAll(chosen)) {
      throw new IllegalArgumentException(
          "the scenario's participants are " + all + ", not " + chosen);
    }
    Map<String, Script> scripts = new ConcurrentSkipListMap<>();
    // A script ends the run by throwing, once it has seen enough.
    Couplet watched = scenario.set("recovery.max-attempts", 0);
    for (String name : all) {
      ParticipantType type = read.participants().type(name);
      watched =
          watched.type(
              new WrappedType(
                  type,
                  (setup, participant) -> {
                    Script script = new Script(type, setup, STEPS);
                    scripts.put(setup.name(), script);
                    return script.watch(participant);
                  }));
    }
    RunResult run = watched.run();
    for (String name : chosen) {
      Script script = scripts.get(name);
      if (script != null && script.initialised()) {
        try {
          new Replay(script, read.output().probesOf(name)).check();
        } catch (AssertionError | RuntimeException broken) {
          throw new AssertionError(
              "Participant \""
                  + name
                  + "\" of type "
                  + read.participants().type(name).name()
                  + " breaks the contract: "
                  + Objects.requireNonNullElse(broken.getMessage(), broken.toString()),
              broken);
        } finally {
          script.closeBuilt();
        }
      }
    }
    if (run.status() != RunResult.Status.COMPLETED
        && scripts.values().stream().noneMatch(Script::ended)) {
      throw new AssertionError("The scenario's first steps failed. " + run.message());
    }
  }
}
