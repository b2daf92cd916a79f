package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import couplet.coupling.scheme.KrylovPlan;
import couplet.linalg.Vectors;
import couplet.proto.v1.VectorOperation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Visits the participants in turn. Each solves its own linearised equations, with the changes of
 * its inputs that earlier visits gave.
 *
 * <p>One pass, forwards or backwards, is a block triangular form, and a pass without inputs is the
 * diagonal one (Heil, 2004). A pass there and back is the block LDU of Jodlbauer, Langer and Wick,
 * which leaves the Schur complements out. It turns at the largest participant, which so solves only
 * once.
 */
final class BlockPreconditioner {
  private final Network network;
  private final Set<PortId> loops;
  private final SpreadVectors vectors;
  private final List<Visit> visits = new ArrayList<>();

  /** A solve, and the outputs that later ones need of it. */
  private record Visit(String participant, List<String> outputs) {}

  BlockPreconditioner(
      KrylovPlan.BlockForm form, Network network, CoupledResidual attempt, SpreadVectors vectors) {
    this.network = network;
    this.vectors = vectors;
    loops = attempt.schedule().loops();
    List<String> route = route(form, network.participants(), attempt);
    for (int k = 0; k < route.size(); k++) {
      List<String> receivers =
          form == KrylovPlan.BlockForm.DIAGONAL ? List.of() : route.subList(k + 1, route.size());
      visits.add(new Visit(route.get(k), PortChanges.feeding(network, route.get(k), receivers)));
    }
  }

  private static List<String> route(
      KrylovPlan.BlockForm form, List<String> order, CoupledResidual attempt) {
    return switch (form) {
      case LOWER, DIAGONAL -> order;
      case UPPER -> reversed(order);
      case LDU -> {
        String largest =
            Collections.max(
                reversed(order), Comparator.comparingInt(name -> attempt.begun(name).getSize()));
        List<String> others = order.stream().filter(name -> !name.equals(largest)).toList();
        yield Stream.of(others, List.of(largest), reversed(others)).flatMap(List::stream).toList();
      }
    };
  }

  private static List<String> reversed(List<String> names) {
    List<String> reversed = new ArrayList<>(names);
    Collections.reverse(reversed);
    return reversed;
  }

  /** target = inverse(P) source, for two different vectors. */
  void apply(int target, int source) {
    PortChanges changes = new PortChanges(network);
    Function<PortId, Optional<double[]>> change =
        input -> {
          Optional<double[]> given = changes.gather(input);
          if (!loops.contains(input)) {
            return given;
          }
          // An input on a loop is a block with a unit diagonal, solved just before its receiver.
          double[] gap = vectors.loop(input).get(source);
          double[] solved = given.map(values -> Vectors.sum(gap, 1, values)).orElse(gap);
          vectors.loop(input).put(target, solved);
          return Optional.of(solved);
        };
    for (Visit visit : visits) {
      vectors.queue(
          visit.participant(),
          VectorOperation.newBuilder()
              .setInvert(
                  VectorOperation.Apply.newBuilder()
                      .setSource(source)
                      .setTarget(target)
                      .addAllInputs(changes.inputs(visit.participant(), change))
                      .addAllOutputs(visit.outputs())));
      if (!visit.outputs().isEmpty()) {
        changes.take(vectors.flush());
      }
    }
  }
}
