package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * An order in which the participants can be evaluated, each with inputs that are known by then.
 *
 * @param senders the participants with outputs that depend on their unknowns alone, which are known
 *     first
 * @param stages one after another; those within one are evaluated at the same time
 * @param loops the inputs at which a loop of outputs that depend on inputs is cut. They stay
 *     unknowns.
 */
record Schedule(SortedSet<String> senders, List<List<String>> stages, SortedSet<PortId> loops) {
  static Schedule of(Network network, Set<PortId> directOutputs) {
    List<List<String>> stages = new ArrayList<>();
    SortedSet<PortId> loops = new TreeSet<>();
    List<String> waiting = new ArrayList<>(network.participants());
    Function<String, List<PortId>> unknownInputs =
        name ->
            network.inputs(name).keySet().stream()
                .map(port -> new PortId(name, port))
                .filter(
                    input ->
                        network.feeds(input).stream()
                            .anyMatch(
                                feed ->
                                    !directOutputs.contains(feed.source())
                                        && waiting.contains(feed.source().participant())))
                .toList();
    while (!waiting.isEmpty()) {
      List<String> ready =
          waiting.stream().filter(name -> unknownInputs.apply(name).isEmpty()).toList();
      if (ready.isEmpty()) {
        ready = List.of(waiting.get(0));
        loops.addAll(unknownInputs.apply(waiting.get(0)));
      }
      stages.add(ready);
      waiting.removeAll(ready);
    }
    return new Schedule(
        directOutputs.stream()
            .map(PortId::participant)
            .collect(Collectors.toCollection(TreeSet::new)),
        stages,
        loops);
  }
}
