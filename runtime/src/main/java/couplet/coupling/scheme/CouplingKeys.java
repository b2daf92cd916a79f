package couplet.coupling.scheme;

import couplet.coupling.AcceleratorType;
import couplet.coupling.Accelerators;
import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.ExchangeGraph;
import couplet.coupling.exchange.Stages;
import couplet.coupling.predictor.PredictorKeys;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the {@code coupling} block. */
public final class CouplingKeys {
  /** Solves are this much tighter than the coupling, so that their noise does not stall it. */
  private static final double ACCURACY_SHARE = 0.1;

  /**
   * By default the coupling is this much tighter than error control, so that its noise is not taken
   * for a time error.
   */
  private static final double TIME_TOLERANCE_SHARE = 0.01;

  private static final double UNCOUPLED_ACCURACY = 1e-8;

  private static final Key<String> SCHEME =
      Key.choice(
              "scheme", Stream.of(SchemeType.values()).map(SchemeType::key).toArray(String[]::new))
          .orElse(SchemeType.IMPLICIT_SERIAL.key())
          .doc("How a step is solved.");
  private static final Key<List<String>> ORDER =
      Key.names("order")
          .doc(
              "All participants in the order of their solves. By default it follows the exchanges.");
  private static final Key<Integer> INTERPOLATION_DEGREE =
      Key.count("interpolation-degree", 1)
          .orElse(Waveform.MAX_DEGREE)
          .doc("The degree of the inputs' polynomials in time: 1, 2 or 3.");
  private static final Key<Double> TOLERANCE =
      Key.between("tolerance", 0, 1)
          .orElse(1e-6)
          .doc(
              "The change of each port, relative to its value, at which a step has converged; in a monolithic run, the error of each field. Under error control the default is at most a hundredth of the time tolerance.");
  private static final Key<Integer> MAX_ITERATIONS =
      Key.count("max-iterations", 1)
          .orElse(50)
          .doc("A step that has not converged after this many iterations fails.");

  /** The {@code coupling} block. */
  public static final Key<Settings> KEY =
      Key.group(
              "coupling",
              List.of(
                  SCHEME,
                  ORDER,
                  Accelerators.KEY,
                  PredictorKeys.PREDICTOR,
                  PredictorKeys.VELOCITY_SHARE,
                  INTERPOLATION_DEGREE,
                  TOLERANCE,
                  MeasureKeys.KEY,
                  MeasureKeys.REQUIRE,
                  MAX_ITERATIONS,
                  KrylovPlan.LINEAR_SOLVER,
                  KrylovPlan.KEY))
          .doc("How the participants are brought to agree.");

  private CouplingKeys() {}

  /** Reads the block, for the participants and exchanges of a graph. */
  public static CouplingPlan read(
      Settings coupling, ExchangeGraph graph, Optional<Double> timeTolerance) {
    SchemeType scheme =
        Stream.of(SchemeType.values())
            .filter(type -> type.key().equals(coupling.get(SCHEME)))
            .findFirst()
            .orElseThrow();
    List<String> order = order(coupling, graph);
    if (scheme.explicit()) {
      checkSupplies(coupling, graph, scheme.stages(graph, order));
    }
    if (scheme.explicit() && graph.hasLoop() && timeTolerance.isPresent()) {
      throw coupling.error(
          SCHEME,
          "coupling.scheme is "
              + scheme.key()
              + ", whose coupling error no participant can estimate, so time.adaptive.tolerance would not hold. Use an implicit or the monolithic scheme, or a fixed step.");
    }
    double usual =
        Math.min(coupling.get(TOLERANCE), TIME_TOLERANCE_SHARE * timeTolerance.orElse(1.0));
    Convergence convergence =
        MeasureKeys.read(coupling, coupling.find(TOLERANCE).orElse(usual), graph);
    boolean uncoupled = !graph.hasLoop() && !coupling.has(TOLERANCE);
    Settings accelerator = coupling.get(Accelerators.KEY);
    AcceleratorType acceleratorType = Accelerators.check(accelerator);
    return new CouplingPlan(
        graph,
        order,
        scheme,
        convergence,
        coupling.get(MAX_ITERATIONS),
        uncoupled
            ? Math.min(UNCOUPLED_ACCURACY, ACCURACY_SHARE * usual)
            : ACCURACY_SHARE * convergence.tightest(),
        interpolationDegree(coupling),
        PredictorKeys.read(coupling, scheme.explicit()),
        () -> acceleratorType.create(accelerator),
        KrylovPlan.read(coupling),
        coupling,
        Set.of());
  }

  /** Refuses a plan that cannot solve a steady run. */
  public static void checkSteady(Settings coupling, CouplingPlan plan) {
    if (plan.scheme().explicit() && plan.graph().hasLoop()) {
      throw coupling.error(
          SCHEME,
          "coupling.scheme is "
              + plan.scheme().key()
              + ", which solves each participant once, but this steady run has a loop of exchanges, so they would not agree. Use an implicit scheme, or run it in time.");
    }
  }

  private static int interpolationDegree(Settings coupling) {
    int degree = coupling.get(INTERPOLATION_DEGREE);
    if (degree > Waveform.MAX_DEGREE) {
      throw coupling.error(
          INTERPOLATION_DEGREE,
          "coupling.interpolation-degree is " + degree + ", but must be 1, 2 or 3.");
    }
    return degree;
  }

  /** Without iterations, nothing would mend a mesh that has moved otherwise than its wall. */
  private static void checkSupplies(Settings coupling, ExchangeGraph graph, Stages stages) {
    for (Exchange supply : graph.exchanges().stream().filter(Exchange::supplied).toList()) {
      String supplier = supply.from().participant();
      String served = supply.to().participant();
      boolean split =
          graph.into(supplier).stream()
              .filter(stages::lags)
              .anyMatch(
                  guessed ->
                      graph.into(served).stream()
                          .anyMatch(
                              exchange ->
                                  exchange.from().id().equals(guessed.from().id())
                                      && !stages.lags(exchange)));
      if (split || stages.lags(supply)) {
        throw coupling.error(
            ORDER,
            "in this order of solves \""
                + served
                + "\" and its supplier \""
                + supplier
                + "\" work from different data, which an explicit scheme never mends. In coupling.order, put \""
                + supplier
                + "\" right before \""
                + served
                + "\".");
      }
    }
  }

  private static List<String> order(Settings coupling, ExchangeGraph graph) {
    List<String> usual = graph.defaultOrder();
    List<String> order = coupling.find(ORDER).orElse(usual);
    if (order.size() != usual.size() || !Set.copyOf(order).containsAll(usual)) {
      throw coupling.error(
          ORDER,
          "coupling.order is "
              + order
              + ", but it must name every participant once. The default is "
              + usual
              + ".");
    }
    Stages stages = Stages.serial(order);
    for (Exchange exchange : graph.exchanges()) {
      if (stages.lags(exchange) && !graph.onLoop(exchange)) {
        throw coupling.error(
            ORDER,
            "coupling.order puts \""
                + exchange.to().participant()
                + "\" before \""
                + exchange.from().participant()
                + "\", whose data it needs and to which it sends nothing back. Put the sender first.");
      }
    }
    return List.copyOf(order);
  }
}
