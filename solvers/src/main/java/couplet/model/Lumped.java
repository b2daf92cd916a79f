package couplet.model;

import couplet.fem.Refusals;
import couplet.integrator.ErrorParts;
import couplet.integrator.Kinematics;
import couplet.integrator.NewmarkStep;
import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the participants without a mesh have in common: ports and probes at a single point. */
final class Lumped {
  static final String DISPLACEMENT = "displacement";
  static final String FORCE = "force";

  static final Key<String> INTEGRATOR =
      Key.choice("integrator", "newmark", "generalised-alpha")
          .doc("The method in time.")
          .orElse("newmark");

  static final ErrorParts MOTION = ErrorParts.undivided(DISPLACEMENT, 1, 0);

  private static final Grid POINT = Grid.ofPoints(1, 0);

  private Lumped() {}

  /** A participant's own keys, and those of its integrator. */
  static List<Key<?>> keys(Key<?>... own) {
    return Stream.<Key<?>>concat(
            Stream.of(own),
            Stream.of(INTEGRATOR, NewmarkStep.SPECTRAL_RADIUS, NewmarkStep.BETA, NewmarkStep.GAMMA))
        .toList();
  }

  static NewmarkStep step(Step step, Settings settings, Kinematics state) {
    return NewmarkStep.of(step, settings.get(INTEGRATOR), settings, state);
  }

  /** The requested ports, which must be among these fields. */
  static List<Port> ports(Setup setup, List<String> inputs, List<String> outputs) {
    List<Port> ports = new ArrayList<>();
    for (PortRequest request : setup.ports()) {
      Refusals.requireKnown(setup.name(), request, inputs, outputs);
      Refusals.requireWhole(setup.name(), request);
      ports.add(
          Port.of(
              request,
              request.field().equals(FORCE) ? Port.Kind.CONSERVATIVE : Port.Kind.CONSISTENT,
              1,
              POINT));
    }
    return List.copyOf(ports);
  }

  /** The probe of the requested field. */
  static Probe probe(ProbeRequest request, Map<String, Probe> fields) {
    Probe probe = fields.get(request.field());
    if (probe == null) {
      throw Refusals.noSuchField(request, fields.keySet());
    }
    Refusals.requireWhole(request);
    return probe;
  }

  /** The matrix of one entry. */
  static SparseMatrix matrix(double value) {
    return SparseMatrix.identity(1).scaled(value);
  }
}
