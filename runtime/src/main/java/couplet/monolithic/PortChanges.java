package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import couplet.linalg.Vectors;
import couplet.participant.Sample;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.PortSamples;
import couplet.wire.StepCodec;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** The changes of the ports in one pass through the linearised participants. Absent means zero. */
final class PortChanges {
  private final Network network;
  private final Map<PortId, double[]> outputs = new TreeMap<>();

  PortChanges(Network network) {
    this.network = network;
  }

  /** The outputs of a participant that feed any of these. */
  static List<String> feeding(Network network, String sender, Collection<String> receivers) {
    return receivers.stream()
        .flatMap(receiver -> network.inputs(receiver).values().stream())
        .flatMap(List::stream)
        .map(Network.Feed::source)
        .filter(source -> source.participant().equals(sender))
        .map(PortId::port)
        .distinct()
        .toList();
  }

  void take(Map<String, NewtonReply> replies) {
    replies.forEach(
        (name, reply) ->
            StepCodec.decode(reply.getOutputsList())
                .forEach(
                    (port, samples) ->
                        outputs.put(new PortId(name, port), samples.get(0).values())));
  }

  /** What the senders give an input. */
  Optional<double[]> gather(PortId input) {
    return network.feeds(input).stream()
        .flatMap(feed -> Stream.ofNullable(outputs.get(feed.source())).map(feed::apply))
        .reduce((sum, share) -> Vectors.sum(sum, 1, share));
  }

  /** A participant's inputs as they travel, given the change of each. */
  List<PortSamples> inputs(String participant, Function<PortId, Optional<double[]>> change) {
    SortedMap<String, List<Sample>> inputs = new TreeMap<>();
    for (String port : network.inputs(participant).keySet()) {
      change
          .apply(new PortId(participant, port))
          .ifPresent(values -> inputs.put(port, List.of(new Sample(0, values))));
    }
    return StepCodec.encode(inputs);
  }
}
