package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.scheme.CouplingPlan;
import couplet.participant.Defaults;
import couplet.time.TimePlan;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How many substeps each participant takes. A supplier follows those that it serves, as a mesh must
 * follow its wall. A structure and an added mass whose unequal substeps would be unstable both take
 * the larger number.
 */
public final class Substeps {
  private static final String INTEGRATOR = "integrator";
  private static final String BDF2 = "bdf2";
  private static final String ALPHA = "generalised-alpha";
  private static final String NEWMARK = "newmark";

  private final Participants participants;
  private final Map<String, Integer> counts = new TreeMap<>();

  Substeps(Participants participants, CouplingPlan plan, TimePlan time) {
    this.participants = participants;
    participants
        .names()
        .forEach(name -> counts.put(name, participants.ownSubsteps(name).orElse(1)));
    if (!time.steady() && !Defaults.first(plan.settings())) {
      List<Exchange> walls =
          plan.graph().exchanges().stream().filter(motion -> isWall(motion, plan.graph())).toList();
      boolean raised;
      do {
        raised = false;
        for (Exchange wall : walls) {
          raised |= equalise(wall);
        }
      } while (raised);
    }
    Map<String, Integer> served = new TreeMap<>(counts);
    for (Exchange supply : participants.supplies()) {
      String receiver = supply.to().participant();
      int asked = participants.ownSubsteps(receiver).orElse(1);
      if (participants.ownSubsteps(supply.from().participant()).orElse(asked) == asked) {
        counts.merge(
            supply.from().participant(), Objects.requireNonNull(served.get(receiver)), Math::max);
      }
    }
  }

  /** Those of one participant. */
  int of(String name) {
    return Objects.requireNonNull(counts.get(name));
  }

  private static boolean isWall(Exchange motion, ExchangeGraph graph) {
    return motion.to().request().field().equals(FluidStructure.DISPLACEMENT)
        && graph.from(motion.to().participant()).stream()
            .anyMatch(
                load ->
                    load.from().request().field().equals(FluidStructure.FORCE)
                        && load.to().participant().equals(motion.from().participant()));
  }

  /** Gives both sides of a wall the same substeps if they need that, and tells whether it did. */
  private boolean equalise(Exchange wall) {
    String structure = wall.from().participant();
    String fluid = wall.to().participant();
    Optional<String> cause = of(structure) == of(fluid) ? Optional.empty() : instability(wall);
    if (cause.isEmpty()) {
      return false;
    }
    String coarse = of(structure) < of(fluid) ? structure : fluid;
    String fine = coarse.equals(fluid) ? structure : fluid;
    // A structure without the key merely follows its fluid, which is cheap and overrules nobody.
    if (coarse.equals(fluid) || participants.ownSubsteps(coarse).isPresent()) {
      participants
          .settings(coarse)
          .warn(
              "substeps",
              "participant \""
                  + coarse
                  + "\" takes "
                  + of(fine)
                  + " substeps in place of "
                  + of(coarse)
                  + ", as \""
                  + fine
                  + "\" does. Unequal ones are unstable "
                  + cause.get()
                  + ".",
              "Give both the same substeps. Beside a fluid with integrator = bdf2, a newmark structure may take fewer, and a generalised-alpha one a whole multiple.");
    }
    counts.put(coarse, of(fine));
    return true;
  }

  /** A fluid with one of the integrators named here is incompressible, and so has an added mass. */
  private Optional<String> instability(Exchange wall) {
    String structure = wall.from().participant();
    String fluid = wall.to().participant();
    String flow = integrator(fluid);
    String body = integrator(structure);
    if (!List.of(BDF2, ALPHA, NEWMARK).contains(flow) || body.isEmpty()) {
      return Optional.empty();
    }
    if (!flow.equals(BDF2)) {
      return Optional.of("beside a fluid with integrator = " + flow);
    }
    if (of(fluid) < of(structure)) {
      if (body.equals(NEWMARK)) {
        return Optional.of("if a structure with integrator = newmark takes more");
      }
      return of(structure) % of(fluid) == 0
          ? Optional.empty()
          : Optional.of("if the structure takes more, but no whole multiple");
    }
    return body.equals(ALPHA)
        ? Optional.of("if a structure with integrator = generalised-alpha takes fewer")
        : Optional.empty();
  }

  /** Empty if its type has no such key. */
  private String integrator(String name) {
    return participants.type(name).keys().stream()
        .filter(key -> key.name().equals(INTEGRATOR) && key.defaultValue().isPresent())
        .map(key -> String.valueOf(participants.settings(name).get(key)))
        .findFirst()
        .orElse("");
  }
}
