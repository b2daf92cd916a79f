package couplet.monolithic;

import couplet.linalg.Workers;
import couplet.nonlinear.NewtonFailure;
import couplet.nonlinear.NonlinearSystem;
import couplet.proto.v1.Begun;
import couplet.proto.v1.Linearise;
import couplet.proto.v1.NewtonRequest;
import couplet.proto.v1.Place;
import couplet.wire.Bytes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The coupled equations with all unknowns in one vector, and their Jacobian factored in one place.
 */
final class DirectSystem implements NonlinearSystem {
  private final Network network;
  private final Team team;
  private final BlockNumbering numbering;
  private final BlockFactors factors;
  private final Map<String, Derivatives> derivatives = new TreeMap<>();

  /** For each linear participant, what its derivatives were taken for. */
  private final Map<String, Double> linearities = new TreeMap<>();

  private CoupledResidual attempt;
  private boolean whole;

  DirectSystem(Network network, Team team, CoupledResidual attempt, Workers workers) {
    this.network = network;
    this.team = team;
    this.attempt = attempt;
    numbering = BlockNumbering.of(network, attempt);
    factors = new BlockFactors(numbering, workers);
  }

  /**
   * Has even linear participants differentiated anew, since the weights of their inputs may date
   * from an earlier step.
   */
  void forget() {
    linearities.clear();
  }

  /** Turns to an attempt at a step, and returns the first guess. */
  double[] begin(CoupledResidual next) {
    attempt = next;
    double[] guess = new double[numbering.size()];
    readGuess(next, guess);
    return guess;
  }

  @Override
  public Optional<double[]> present() {
    double[] present = new double[numbering.size()];
    attempt.atPresent(instant -> readGuess(instant, present));
    return Optional.of(present);
  }

  private void readGuess(CoupledResidual next, double[] guess) {
    numbering
        .participants()
        .forEach(name -> Bytes.read(next.begun(name).getUnknowns(), guess, numbering.start(name)));
    numbering
        .loops()
        .forEach(loop -> numbering.put(guess, numbering.block(loop), next.guess(loop)));
  }

  @Override
  public int[] fields() {
    return numbering.fields();
  }

  @Override
  public double[] residual(double[] unknowns) {
    return residual(unknowns, 1);
  }

  @Override
  public double[] residual(double[] unknowns, double loadShare) {
    attempt.scaleFollowerLoads(loadShare);
    CoupledResidual.Value value =
        attempt.evaluate(
            name ->
                Place.newBuilder()
                    .setUnknowns(
                        Bytes.of(
                            unknowns, numbering.start(name), numbering.size(numbering.block(name))))
                    .build(),
            loop -> numbering.part(unknowns, numbering.block(loop)));
    double[] residual = new double[unknowns.length];
    value
        .replies()
        .forEach((name, reply) -> Bytes.read(reply.getResidual(), residual, numbering.start(name)));
    value.loops().forEach((loop, gap) -> numbering.put(residual, numbering.block(loop), gap));
    return residual;
  }

  @Override
  public double factor(boolean withWeakInputs) {
    List<String> outdated =
        network.participants().stream()
            .filter(name -> !current(name) || !weakInputs(name).isEmpty())
            .toList();
    outdated.forEach(derivatives::remove);
    linearities.keySet().removeAll(outdated);
    team.call(
            outdated,
            name ->
                NewtonRequest.newBuilder()
                    .setLinearise(
                        Linearise.newBuilder().addAllInputs(inputs(name, withWeakInputs))))
        .forEach(
            (name, reply) -> {
              derivatives.put(name, new Derivatives(reply.getDerivativesList()));
              if (attempt.begun(name).hasLinearity()) {
                linearities.put(name, attempt.begun(name).getLinearity());
              }
            });
    whole =
        withWeakInputs
            || network.participants().stream().allMatch(name -> weakInputs(name).isEmpty());
    try {
      return factors.factor(Condensation.jacobian(network, numbering, derivatives));
    } catch (NewtonFailure singular) {
      if (whole) {
        throw singular;
      }
      // The weak inputs may be all that determines an unknown.
      return factor(true);
    }
  }

  private List<String> inputs(String participant, boolean withWeak) {
    return network.inputs(participant).keySet().stream()
        .filter(input -> withWeak || !weakInputs(participant).contains(input))
        .toList();
  }

  private List<String> weakInputs(String participant) {
    return attempt.begun(participant).getWeakInputsList().stream()
        .filter(network.inputs(participant)::containsKey)
        .toList();
  }

  /** Whether a participant is linear, and its derivatives are those of this step. */
  private boolean current(String participant) {
    Begun begun = attempt.begun(participant);
    return begun.hasLinearity()
        && Double.valueOf(begun.getLinearity()).equals(linearities.get(participant));
  }

  @Override
  public boolean whole() {
    return whole;
  }

  /**
   * Even linear participants may weigh their inputs differently from step to step, so every solve
   * is checked.
   */
  @Override
  public boolean exact() {
    return false;
  }

  @Override
  public double[] solve(double[] residual) {
    return factors.solve(residual);
  }

  @Override
  public double[] termSizes(double[] unknowns) {
    return factors.multiplyAbsolute(unknowns);
  }
}
