package couplet.coupling.scheme;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.exchange.PortId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds, in one attempt at a step, the ports that only jitter. In a very short step, added mass
 * magnifies the last digits of a displacement into a change of force that no iteration removes, and
 * a shorter step would only make it larger.
 */
final class NoiseFloor {
  /** A port that changes by less than this share of its value has only its last digits left. */
  private static final double LAST_DIGITS = 1e-14;

  /** For so many iterations, all that a sender gets must have been that quiet. */
  private static final int QUIET_ITERATIONS = 4;

  /** Before this iteration, a change may still be on its way round the loop. */
  private static final int SETTLING_ITERATIONS = 3;

  private final ExchangeGraph graph;

  private final double loudest;
  private final Map<PortId, List<Double>> past = new TreeMap<>();
  private int iterations;

  NoiseFloor(CouplingPlan plan) {
    graph = plan.graph();
    // A tolerance beyond arithmetic is still reported as a stall, and half its digits must hold.
    double tolerance = plan.convergence().tightest();
    loudest = tolerance < Measure.ROUND_OFF ? 0 : Math.sqrt(tolerance);
  }

  /** The changes of the next iteration, with zero in place of those that are noise. */
  List<PortChange> filter(List<PortChange> changes) {
    changes.forEach(
        port ->
            past.computeIfAbsent(port.port(), id -> new ArrayList<>())
                .add(port.change() == 0 ? 0 : port.change() / port.value()));
    Map<PortId, PortChange> byPort = new TreeMap<>();
    changes.forEach(port -> byPort.put(port.port(), port));
    iterations++;
    return changes.stream()
        .map(port -> jitters(port.port()) || echoesRoundOff(port, byPort) ? port.unchanged() : port)
        .toList();
  }

  /**
   * A port that answers a motion has no more digits than that motion, once its guess has settled.
   */
  private boolean echoesRoundOff(PortChange port, Map<PortId, PortChange> all) {
    if (iterations < SETTLING_ITERATIONS) {
      return false;
    }
    double share = 0;
    for (Exchange exchange : graph.into(port.port().participant())) {
      PortChange input = all.get(exchange.from().id());
      if (input != null && input.detail().motion() > 0) {
        double noise = LAST_DIGITS * input.value();
        if (input.change() > noise) {
          return false;
        }
        share = Math.max(share, noise / input.detail().motion());
      }
    }
    return port.change() <= Math.min(loudest, share) * port.value();
  }

  /** A guess that is still catching up would only come closer. */
  private boolean jitters(PortId port) {
    List<Double> own = recent(port);
    if (own.size() < QUIET_ITERATIONS || !(own.get(own.size() - 1) > own.get(own.size() - 2))) {
      return false;
    }
    List<PortId> inputs =
        graph.into(port.participant()).stream()
            .map(exchange -> exchange.from().id())
            .filter(past::containsKey)
            .toList();
    return !inputs.isEmpty()
        && inputs.stream()
            .flatMap(input -> recent(input).stream())
            .allMatch(change -> change <= LAST_DIGITS)
        && own.stream().allMatch(change -> change <= loudest);
  }

  private List<Double> recent(PortId port) {
    List<Double> all = past.getOrDefault(port, List.of());
    return all.subList(Math.max(0, all.size() - QUIET_ITERATIONS), all.size());
  }
}
