package couplet.coupling;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/** Reads the {@code coupling} block. */
public final class CouplingKeys {
  /** Solves are this much tighter than the coupling, so that their noise does not stall it. */
  private static final double ACCURACY_SHARE = 0.1;

  private static final double UNCOUPLED_ACCURACY = 1e-8;

  /** By degree. */
  private static final List<String> POLYNOMIALS = List.of("constant", "linear", "quadratic");

  private static final Key<String> SCHEME =
      Key.choice("scheme", SchemeType.ALL.stream().map(SchemeType::name).toArray(String[]::new))
          .orElse(SchemeType.ALL.get(0).name())
          .doc("How a step is solved.");
  private static final Key<List<String>> ORDER =
      Key.names("order")
          .doc(
              "All participants in the order of their solves. By default it follows the exchanges.");
  private static final Key<String> PREDICTOR =
      Key.choice("predictor", POLYNOMIALS.toArray(String[]::new))
          .orElse("quadratic")
          .doc("How a step's first guess is extrapolated.");
  private static final Key<Double> TOLERANCE =
      Key.between("tolerance", 0, 1)
          .orElse(1e-6)
          .doc("The change of each port, relative to its value, at which a step has converged.");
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
                  PREDICTOR,
                  TOLERANCE,
                  MAX_ITERATIONS,
                  KrylovPlan.LINEAR_SOLVER,
                  KrylovPlan.KEY))
          .doc("How the participants are brought to agree.");

  private CouplingKeys() {}

  /** Reads the block, for the participants and exchanges of a graph. */
  public static CouplingPlan read(Settings coupling, ExchangeGraph graph) {
    String scheme = coupling.get(SCHEME);
    double tolerance = coupling.get(TOLERANCE);
    boolean uncoupled =
        graph.exchanges().stream().noneMatch(graph::onLoop) && !coupling.has(TOLERANCE);
    Settings accelerator = coupling.get(Accelerators.KEY);
    AcceleratorType acceleratorType = Accelerators.check(accelerator);
    return new CouplingPlan(
        graph,
        order(coupling, graph),
        SchemeType.ALL.stream()
            .filter(type -> type.name().equals(scheme))
            .findFirst()
            .orElseThrow(),
        new Convergence(tolerance),
        coupling.get(MAX_ITERATIONS),
        uncoupled ? UNCOUPLED_ACCURACY : ACCURACY_SHARE * tolerance,
        new PolynomialPredictor(POLYNOMIALS.indexOf(coupling.get(PREDICTOR))),
        () -> acceleratorType.create(accelerator),
        KrylovPlan.read(coupling));
  }

  private static List<String> order(Settings coupling, ExchangeGraph graph) {
    List<String> usual = graph.defaultOrder();
    List<String> order = coupling.find(ORDER).orElse(usual);
    if (order.size() != usual.size() || !order.containsAll(usual)) {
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
