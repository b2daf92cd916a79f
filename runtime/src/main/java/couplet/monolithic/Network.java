package couplet.monolithic;

import couplet.coupling.exchange.PortId;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mapping.Transfer;
import couplet.participant.InputException;
import couplet.participant.Sample;
import couplet.proto.v1.Wiring;
import couplet.wire.MatrixCodec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** The participants and the linear maps from their outputs to their inputs. */
final class Network {
  private final List<String> participants;

  /** By receiver, then by input. */
  private final Map<String, SortedMap<String, List<Feed>>> feeds = new TreeMap<>();

  /** One output's share of an input. */
  record Feed(PortId source, SparseMatrix weights, Transfer transfer) {
    double[] apply(double[] values) {
      return transfer.apply(values);
    }
  }

  Network(List<String> order, Wiring wiring) {
    participants = order;
    for (Wiring.Link link : wiring.getLinksList()) {
      SparseMatrix weights = MatrixCodec.decode(link.getWeights());

      feeds
          .computeIfAbsent(link.getReceiver(), name -> new TreeMap<>())
          .computeIfAbsent(link.getInput(), name -> new ArrayList<>())
          .add(
              new Feed(
                  new PortId(link.getSender(), link.getOutput()),
                  weights,
                  new Transfer(weights, 1)));
    }
  }

  /** In the order of a partitioned solve. */
  List<String> participants() {
    return participants;
  }

  /** What feeds each input of a participant. */
  SortedMap<String, List<Feed>> inputs(String participant) {
    return feeds.getOrDefault(participant, Collections.emptySortedMap());
  }

  List<Feed> feeds(PortId input) {
    return Objects.requireNonNull(inputs(input.participant()).get(input.port()));
  }

  /** An input, from the outputs that feed it. Senders must agree on the time. */
  Sample gather(PortId input, Map<PortId, Sample> outputs) {
    Sample sum = null;
    for (Feed feed : feeds(input)) {
      Sample output = Objects.requireNonNull(outputs.get(feed.source()));
      double[] share = feed.apply(output.values());
      if (sum != null && sum.time() != output.time()) {
        throw new InputException(
            "The exchanges into "
                + input
                + " hold at different times within a step, so a monolithic run cannot add them. Give their senders the same time integrator.");
      }
      sum = new Sample(output.time(), sum == null ? share : Vectors.sum(sum.values(), 1, share));
    }
    return Objects.requireNonNull(sum);
  }
}
