package couplet.participant;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * One solver in a coupled run. It holds a committed state, and computes trials from it.
 *
 * <p>The runtime calls one method at a time, though not always on the same thread. Maps are keyed
 * by {@link Port#name}. Neither side changes an array after passing it to the other.
 */
public interface Participant {
  /** The ports that {@link Setup#ports} asked for. */
  List<Port> ports();

  /** The number of unknowns, for reports. */
  int unknowns();

  /**
   * The outputs at time zero, as far as they are known: called before {@link #initialise} and again
   * after it. Called after {@link #restore} too, when a monolithic run goes on partitioned; they
   * are then those of the committed state.
   */
  Map<String, double[]> initialOutputs();

  /**
   * Takes the fields of a state that {@link #save} gave in an earlier run on the same mesh as the
   * initial ones. It is called before all else, and time starts at zero again.
   *
   * @throws UnsupportedOperationException by default
   */
  default void startFrom(Map<String, double[]> state) {
    throw new UnsupportedOperationException();
  }

  /** Completes the initial state from the inputs at time zero. */
  default void initialise(Map<String, double[]> inputs) {}

  /**
   * The time derivatives, in the committed state, of those outputs for which they are known. It is
   * first called after {@link #initialise}, for time zero.
   */
  default Map<String, double[]> rates() {
    return Map.of();
  }

  /**
   * Takes the time derivatives at time zero of those inputs whose sources give them. A participant
   * that differentiates an input needs them to start with second order. Called after {@link
   * #initialise}.
   */
  default void initialiseRates(Map<String, double[]> rates) {}

  /**
   * Computes a trial from the committed state. It may be called any number of times for a step, or
   * for steps of several sizes, and always makes at least one correction.
   *
   * @param accuracy the relative error that the outputs may have
   * @return for each output its samples in the step, by rising time: one, or one for each substep.
   *     If the trials of one step give different times, all are interpolated to those of the first.
   * @throws NumericalException if there is no trial to be had at this step size
   */
  Map<String, List<Sample>> solve(Step step, Map<String, Waveform> inputs, double accuracy);

  /** Makes the last trial the state. */
  void commit();

  /**
   * Gives the committed state, warm starts and counters included, and drops cached factors, so that
   * going on from here gives the same bytes as {@link #restore} does.
   */
  SortedMap<String, double[]> save();

  /** Goes back to a saved state, in place of {@link #initialise} or at any later time. */
  void restore(Map<String, double[]> state);

  /**
   * Gives an action that goes back, or forward, to the state that is committed now, any number of
   * times. Subcycling needs it in every trial. Unlike {@link #save} and {@link #restore} it may
   * keep cached factors, so override it if those are dear.
   */
  default Runnable bookmark() {
    Map<String, double[]> state = save();
    return () -> restore(state);
  }

  /**
   * Estimates the local time error of the last trial, for runs that choose their steps. It gives
   * the same parts in every step, or none while its history is too short.
   */
  default List<ErrorEstimate> estimateError() {
    return List.of();
  }

  /** The largest step that can be taken from the committed state. */
  default double stepLimit() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Prepares a probe, before the first step.
   *
   * @throws InputException if the field or the place does not exist
   */
  default Probe probe(ProbeRequest request) {
    throw request.error("asks a participant that has no fields to probe.");
  }

  /**
   * The committed fields, if there are any to view. The first call, before {@link #initialise},
   * tells the mesh to checkpoints.
   */
  default Optional<Snapshot> snapshot() {
    return Optional.empty();
  }

  /** The fields where the last trial ended, also if it failed, to show the user what went wrong. */
  default Optional<Snapshot> trialSnapshot() {
    return Optional.empty();
  }

  /**
   * Releases what the garbage collector cannot, such as a process. It is the last call, and may
   * come from another thread while a solve is under way.
   */
  default void close() {}
}
