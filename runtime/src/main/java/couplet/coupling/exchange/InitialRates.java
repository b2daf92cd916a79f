package couplet.coupling.exchange;

import couplet.linalg.Vectors;
import couplet.mapping.Transfer;
import couplet.participant.Sample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Carries the outputs' time derivatives at time zero to the inputs. */
public final class InitialRates {
  private final Map<String, SortedMap<String, List<Sample>>> byReceiver = new TreeMap<>();

  /**
   * Maps the rates along the links.
   *
   * @param outputs by participant and port, as one sample each; ports whose rate is unknown are
   *     absent
   */
  public InitialRates(List<Link> links, Map<String, SortedMap<String, List<Sample>>> outputs) {
    List<Link> unknown = new ArrayList<>();
    for (Link link : links) {
      List<Sample> rate =
          outputs
              .getOrDefault(link.exchange().from().participant(), Collections.emptySortedMap())
              .get(link.source().name());
      if (rate == null) {
        unknown.add(link);
      } else {
        double[] mapped =
            new Transfer(link.weights(), link.source().components()).apply(rate.get(0).values());
        byReceiver
            .computeIfAbsent(link.exchange().to().participant(), name -> new TreeMap<>())
            .merge(
                link.target().name(),
                List.of(new Sample(0, mapped)),
                (sum, more) -> List.of(new Sample(0, Vectors.sum(sum.get(0).values(), 1, mapped))));
      }
    }
    // A sum has no known rate unless all of its terms have.
    for (Link link : unknown) {
      byReceiver
          .getOrDefault(link.exchange().to().participant(), new TreeMap<>())
          .remove(link.target().name());
    }
  }

  /** The known rates of a participant's inputs, by port. */
  public SortedMap<String, List<Sample>> of(String participant) {
    return byReceiver.getOrDefault(participant, Collections.emptySortedMap());
  }
}
