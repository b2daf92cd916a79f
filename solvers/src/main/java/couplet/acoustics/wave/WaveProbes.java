package couplet.acoustics.wave;

import couplet.acoustics.Boundary;
import couplet.acoustics.Interpolation;
import couplet.acoustics.SoundPorts;
import couplet.fem.Refusals;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import java.util.List;
import java.util.function.Supplier;

/**
 * The probes of a wave.
 *
 * @param degree of the interpolation between nodes
 * @param state gives the committed state
 */
record WaveProbes(
    Medium medium,
    Boundary boundary,
    Differences differences,
    double sineGordon,
    int degree,
    Supplier<WaveState> state) {
  private static final String ENERGY = "energy";

  Probe of(ProbeRequest request) {
    return switch (request.field()) {
      case SoundPorts.PRESSURE -> pressure(request);
      case SoundPorts.FORCE -> boundary.force(request, () -> state.get().level().pressure());
      case ENERGY -> energy(request);
      default ->
          throw Refusals.noSuchField(
              request, List.of(ENERGY, SoundPorts.FORCE, SoundPorts.PRESSURE));
    };
  }

  private Probe pressure(ProbeRequest request) {
    Interpolation place =
        medium.inside(medium.grid.at(request, degree), request.at(), request::error);
    return () -> new double[] {place.of(state.get().level().pressure())};
  }

  /** The form that leapfrog conserves: in the middle of the last step, from both of its ends. */
  private Probe energy(ProbeRequest request) {
    Refusals.requireWhole(request);
    double[] rest = new double[medium.grid.nodeCount()];
    Level scratch = Level.ofSize(rest.length);
    return () -> {
      WaveState now = state.get();
      double[] pressure = now.level().pressure();
      // A unit step from rest leaves the second time derivative as the rate.
      differences.advance(new Level(pressure, rest), new Leap(1, 1, 0), scratch);
      double twice = 0;
      for (int node = 0; node < rest.length; node++) {
        double rate = now.level().rate()[node];
        double earlier = pressure[node] - now.size() * rate;
        double term = rate * rate - earlier * scratch.rate()[node];
        if (sineGordon > 0) {
          term += sineGordon * (2 - StrictMath.cos(earlier) - StrictMath.cos(pressure[node]));
        }
        twice += medium.compliance[node] * term;
      }
      return new double[] {twice / 2};
    };
  }
}
