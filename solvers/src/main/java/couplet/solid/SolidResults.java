package couplet.solid;

import couplet.fem.Domain;
import couplet.fem.Location;
import couplet.fem.NodalSpace;
import couplet.fem.Refusals;
import couplet.integrator.Kinematics;
import couplet.participant.Probe;
import couplet.participant.ProbeRequest;
import couplet.participant.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a solid shows of itself: its probes and its field files. */
final class SolidResults {
  private static final List<String> STRESSES =
      Stresses.COMPONENTS.stream().map(component -> "stress-" + component).toList();
  private static final List<String> FIELDS =
      Stream.concat(Stream.of("displacement", "velocity", "von-mises"), STRESSES.stream()).toList();

  private final Domain domain;
  private final NodalSpace space;
  private final Stresses stresses;

  SolidResults(Domain domain, Body body, Stresses stresses) {
    this.domain = domain;
    space = body.space();
    this.stresses = stresses;
  }

  Probe probe(ProbeRequest request, Supplier<Kinematics> state, Supplier<double[]> unknowns) {
    if (!FIELDS.contains(request.field())) {
      throw Refusals.noSuchField(request, FIELDS);
    }
    Location location = Location.of(request, domain, space);
    Supplier<double[]> stress =
        () -> location.read(stresses.space(), stresses.of(unknowns.get()), 0, STRESSES.size());
    return switch (request.field()) {
      case "displacement" ->
          () -> location.read(space, state.get().displacement(), 0, space.dimension());
      case "velocity" -> () -> location.read(space, state.get().velocity(), 0, space.dimension());
      case "von-mises" -> () -> new double[] {Stresses.vonMises(stress.get(), 0)};
      default -> () -> new double[] {stress.get()[STRESSES.indexOf(request.field())]};
    };
  }

  Snapshot snapshot(Kinematics shown, double[] unknowns) {
    double[] displacement = stresses.withCopies(shown.displacement());
    double[] stress = stresses.of(unknowns);
    double[] vonMises = new double[stresses.space().size()];
    Arrays.setAll(vonMises, node -> Stresses.vonMises(stress, node * STRESSES.size()));
    return new Snapshot(
        stresses.space().grid().displaced(displacement),
        List.of(
            new Snapshot.Field("displacement", space.dimension(), displacement),
            new Snapshot.Field(
                "velocity", space.dimension(), stresses.withCopies(shown.velocity())),
            new Snapshot.Field("stress", STRESSES.size(), stress),
            new Snapshot.Field("von-mises", 1, vonMises)));
  }
}
