package couplet.acoustics.wave;

import couplet.acoustics.Interpolation;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.text.Spelling;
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
    Differences differences,
    double sineGordon,
    int degree,
    Supplier<WaveState> state) {
  private static final String ENERGY = "energy";

  Probe of(ProbeRequest request) {
    return switch (request.field()) {
      case WavePorts.PRESSURE -> pressure(request);
      case WavePorts.FORCE -> force(request);
      case ENERGY -> energy(request);
      default ->
          throw request.error(
              "reads a wave, where "
                  + Spelling.unknown(
                      "field",
                      request.field(),
                      List.of(ENERGY, WavePorts.FORCE, WavePorts.PRESSURE)));
    };
  }

  private Probe pressure(ProbeRequest request) {
    if (!request.on().isEmpty()) {
      throw request.error(
          "reads the pressure, which is taken at a point. Give \"at\" in place of \"on\".");
    }
    Interpolation place = medium.place(request.at(), degree, request::error);
    return () -> new double[] {place.of(state.get().level.pressure())};
  }

  private Probe force(ProbeRequest request) {
    if (request.on().isEmpty() || request.at().length > 0) {
      throw request.error(
          "reads the force, which is summed over sides. Give \"on\", and no \"at\".");
    }
    Face face =
        new Face(
            medium,
            request.on().stream()
                .distinct()
                .map(
                    name ->
                        medium.grid.side(
                            name, message -> request.error("reads a grid where " + message)))
                .toList());
    return () -> {
      double[] forces = face.forces(state.get().level.pressure());
      double[] total = new double[medium.grid.dimension()];
      for (int k = 0; k < forces.length; k++) {
        total[k % total.length] += forces[k];
      }
      return total;
    };
  }

  /** The form that leapfrog conserves: in the middle of the last step, from both of its ends. */
  private Probe energy(ProbeRequest request) {
    if (request.at().length > 0 || !request.on().isEmpty()) {
      throw request.error("reads the energy of the whole grid. Remove \"at\" and \"on\".");
    }
    double[] rest = new double[medium.grid.nodeCount()];
    Level scratch = Level.ofSize(rest.length);
    return () -> {
      WaveState now = state.get();
      double[] pressure = now.level.pressure();
      // A unit step from rest leaves the second time derivative as the rate.
      differences.advance(new Level(pressure, rest), new Leap(1, 1, 0), scratch);
      double twice = 0;
      for (int node = 0; node < rest.length; node++) {
        double rate = now.level.rate()[node];
        double earlier = pressure[node] - now.size * rate;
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
