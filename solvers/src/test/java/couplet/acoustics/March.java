package couplet.acoustics;

import couplet.acoustics.wave.WaveType;
import couplet.linalg.Workers;
import couplet.participant.Expression;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.PortRequest;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Snapshot;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Steps a wave on its own. Speed and density are 1 unless the keys say otherwise. */
public final class March {
  public final Participant wave;
  public double time;

  public March(String keys, PortRequest... ports) {
    this(new WaveType(), keys, ports);
  }

  March(ParticipantType type, String keys, PortRequest... ports) {
    Settings settings = Settings.parse("sound-speed = 1, density = 1, safety = 1\n" + keys);
    settings.check(type.keys());
    wave =
        type.create(
            new Setup(
                "wave",
                new TreeMap<>(Map.of("wave", new Setup.Declaration(settings, Optional.empty()))),
                List.of(ports),
                false,
                false,
                Workers.SERIAL));
    wave.initialise(Map.of());
  }

  public March steps(int count, double size) {
    for (int k = 0; k < count; k++) {
      step(size, Map.of());
    }
    return this;
  }

  public void step(double size, Map<String, Waveform> inputs) {
    wave.solve(new Step(time, time + size, size), inputs, 1e-8);
    wave.commit();
    time += size;
  }

  public double pressure(double... at) {
    return wave.probe(new ProbeRequest("p", "pressure", at, List.of(), "test")).read()[0];
  }

  public double energy() {
    return wave.probe(new ProbeRequest("e", "energy", new double[0], List.of(), "test")).read()[0];
  }

  /** The largest difference at a node from a formula in x, y and t. */
  public double error(String formula) {
    Expression exact = Expression.parse(formula);
    Snapshot now = wave.snapshot().orElseThrow();
    double worst = 0;
    for (int node = 0; node < now.grid().pointCount(); node++) {
      double value =
          exact.at(now.grid().coordinate(node, 0), now.grid().coordinate(node, 1), 0, time);
      worst = Math.max(worst, Math.abs(now.fields().get(0).values()[node] - value));
    }
    return worst;
  }
}
