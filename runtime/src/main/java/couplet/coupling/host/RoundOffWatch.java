package couplet.coupling.host;

import couplet.coupling.exchange.PortId;
import couplet.linalg.Vectors;
import couplet.participant.InputException;
import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import couplet.participant.Participant;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.state.SavedState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Warns, at the end of a run, of steps so short that a participant's motion lay in the last digits
 * of its values. An acceleration, and any load that answers it, is then round-off in every scheme.
 */
public final class RoundOffWatch {
  private static final double DIGIT = Math.ulp(1.0);

  /**
   * A second difference below this share of the values leaves the acceleration five digits or
   * fewer.
   */
  private static final double FAINT = 1e5 * DIGIT;

  /** One below this leaves it two, so that it may be wrong without any jitter. */
  private static final double LOST = 200 * DIGIT;

  /** A first difference that changes by this share of the values does not do so by round-off. */
  private static final double REAL = 30 * DIGIT;

  /** The second difference of a load, over its largest size, that the user is told of. */
  private static final double JITTER = 1e-2;

  /** A body that moves by less than this share of its values in a step may be stuck in them. */
  private static final double CREEPING = 1e-6;

  /** The multiples of the step at which trials look for an acceleration that it could not show. */
  private static final List<Double> TRIAL_STEPS = List.of(1e4, 1e7);

  private final Settings time;
  private final double end;
  private final String name;
  private final double substepsSquared;
  private final SortedMap<String, Track> tracks = new TreeMap<>();

  /**
   * Prepares to watch a participant.
   *
   * @param time the block that the warning points at
   * @param end of the run
   */
  public RoundOffWatch(Settings time, double end, String name, int substeps) {
    this.time = time;
    this.end = end;
    this.name = name;
    substepsSquared = (double) substeps * substeps;
  }

  /** The last samples of a motion and of its load, and what they have shown. */
  private static final class Track {
    List<Sample> motion = List.of();
    List<Sample> load = List.of();

    // Since the second differences became faint: the slope before that, and the load's jitter.
    double[] firstSlope = new double[0];
    double recentJitter;

    // Of the whole run. Jitter counts only beside a faint but real acceleration.
    double jitter;
    double largestLoad;
    double largestBend;
    double largestStride;
    boolean accelerated;
  }

  /** Takes the newest samples of a step: those of an output, and of the load that drives it. */
  void commit(String output, Sample motion, Sample load) {
    Track track = tracks.computeIfAbsent(output, port -> new Track());
    track.motion = lastThree(track.motion, motion);
    track.load = lastThree(track.load, load);
    track.largestLoad = Math.max(track.largestLoad, Vectors.norm(load.values()));
    double size = Vectors.norm(motion.values());
    if (track.motion.size() < 3 || size == 0) {
      return;
    }
    double span = motion.time() - track.motion.get(1).time();
    double bend = bend(track.motion) / size / substepsSquared;
    double[] slope = slope(track.motion, 1);
    track.largestBend = Math.max(track.largestBend, bend);
    track.largestStride = Math.max(track.largestStride, Vectors.norm(slope) * span / size);
    if (bend > FAINT || track.firstSlope.length == 0) {
      track.firstSlope = slope;
      track.recentJitter = 0;
    } else {
      track.recentJitter = Math.max(track.recentJitter, bend(track.load));
      if (Math.sqrt(Vectors.squaredDistance(slope, track.firstSlope)) * span > REAL * size) {
        track.accelerated = true;
        track.jitter = Math.max(track.jitter, track.recentJitter);
      }
    }
  }

  private static List<Sample> lastThree(List<Sample> earlier, Sample next) {
    return Stream.concat(earlier.stream().skip(Math.max(0, earlier.size() - 2)), Stream.of(next))
        .toList();
  }

  private static double[] slope(List<Sample> samples, int from) {
    double[] slope = Vectors.minus(samples.get(from + 1).values(), samples.get(from).values());
    Vectors.scale(slope, 1 / (samples.get(from + 1).time() - samples.get(from).time()));
    return slope;
  }

  /** How far the last of three samples lies off the line through the others. */
  private static double bend(List<Sample> samples) {
    return Math.sqrt(Vectors.squaredDistance(slope(samples, 1), slope(samples, 0)))
        * (samples.get(2).time() - samples.get(1).time());
  }

  /** Gives the warning if a committed step was the last, and the run has earned it. */
  void conclude(Step step, Participant participant, Map<String, Sample> inputs) {
    if (step.end() < end) {
      return;
    }
    tracks.forEach(
        (output, track) -> {
          boolean lost =
              track.motion.size() == 3
                  && track.largestBend <= LOST
                  && (track.accelerated
                      || (track.largestStride <= CREEPING
                          && acceleratesUnseen(
                              step, participant, inputs, output, track.motion.get(2).values())));
          if (lost || track.jitter > JITTER * track.largestLoad) {
            time.warn(
                "round-off",
                "the steps are too short for the digits of "
                    + new PortId(name, output)
                    + ". Its acceleration is lost in round-off, which spoils its velocity and the load that answers it.",
                "Raise time.step, or time.adaptive.min-step, to at least 1e-5 of the period of the motion.");
          }
        });
  }

  /** Whether far longer steps show a uniform acceleration. Otherwise the body is simply at rest. */
  private static boolean acceleratesUnseen(
      Step last, Participant participant, Map<String, Sample> inputs, String output, double[] now) {
    double size = Vectors.norm(now);
    if (!(participant instanceof Linearisable) || size == 0) {
      return false;
    }
    Map<String, Waveform> held = new TreeMap<>();
    inputs.forEach((port, sample) -> held.put(port, Waveform.constant(sample.values())));
    for (double multiple : TRIAL_STEPS) {
      List<double[]> ways = new ArrayList<>();
      for (int doubling = 0; doubling < 3; doubling++) {
        Step trial =
            Step.between(last.end(), last.end() + multiple * last.size() * (1 << doubling));
        try {
          ways.add(
              Vectors.minus(
                  Objects.requireNonNull(participant.solve(trial, held, REAL).get(output))
                      .get(0)
                      .values(),
                  now));
        } catch (NumericalException | InputException beyondTheRun) {
          return false;
        }
      }
      double near = Vectors.norm(Vectors.sum(ways.get(1), -2, ways.get(0)));
      double far = Vectors.norm(Vectors.sum(ways.get(2), -2, ways.get(1)));
      if (near > FAINT * size) {
        return Math.abs(far / near - 4) < 0.1 && near < LOST * size * multiple * multiple;
      }
    }
    return false;
  }

  SortedMap<String, double[]> save() {
    SortedMap<String, double[]> state = new TreeMap<>();
    tracks.forEach(
        (output, track) -> {
          SavedState.putSamples(state, output + "/motion", track.motion);
          SavedState.putSamples(state, output + "/load", track.load);
          state.put(output + "/slope", track.firstSlope);
          state.put(
              output + "/sizes",
              new double[] {
                track.recentJitter,
                track.jitter,
                track.largestLoad,
                track.largestBend,
                track.largestStride,
                track.accelerated ? 1 : 0
              });
        });
    return state;
  }

  /** Goes back to a saved state, in which any of these ports may have been watched. */
  void restore(Map<String, double[]> state, List<Port> ports) {
    tracks.clear();
    for (Port port : ports) {
      String output = port.name();
      if (port.direction() == Port.Direction.OUTPUT && state.containsKey(output + "/sizes")) {
        Track track = new Track();
        track.motion = SavedState.samples(state, output + "/motion", port.size());
        track.load = SavedState.samples(state, output + "/load", port.size());
        track.firstSlope = SavedState.entry(state, output + "/slope");
        double[] sizes = SavedState.entry(state, output + "/sizes", 6);
        track.recentJitter = sizes[0];
        track.jitter = sizes[1];
        track.largestLoad = sizes[2];
        track.largestBend = sizes[3];
        track.largestStride = sizes[4];
        track.accelerated = sizes[5] != 0;
        tracks.put(output, track);
      }
    }
  }
}
