package couplet.participant;

import couplet.linalg.SparseMatrix;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A participant whose trial is the root of a residual r(x, u), with outputs y(x, u), for unknowns x
 * and inputs u. It can be coupled monolithically, and {@link NewtonSolver} gives it a {@link
 * #solve} on the same residual.
 *
 * <p>It does not subcycle: each output has one sample in a step, and derivatives are taken with
 * respect to the newest sample of each input.
 */
public interface Linearisable extends Participant {
  /**
   * Where each field starts in x, and where the last one ends. The unknowns of a field share a
   * unit, so convergence is judged field by field. Unknowns after the last field are not judged.
   */
  default int[] fieldBounds() {
    return new int[] {0, unknowns()};
  }

  /** Prepares a step from the committed state, and returns a first guess of x. */
  double[] begin(Step step);

  /** Those outputs that depend on x alone. */
  Map<String, Sample> directOutputs(double[] unknowns);

  /**
   * Gives the residual and all outputs, and makes these unknowns and inputs the trial.
   *
   * @throws NumericalException if they are impossible, such as an inverted cell
   */
  Evaluation evaluate(double[] unknowns, Map<String, Waveform> inputs);

  /**
   * The derivatives at the trial, with respect to x and to the named inputs. Their patterns never
   * change.
   */
  Linearisation linearise(Set<String> inputs);

  /**
   * For a residual that is linear in x and u, a number that changes whenever its derivatives do, as
   * with the step size. Empty for a nonlinear residual.
   */
  default OptionalDouble linearity() {
    return OptionalDouble.empty();
  }

  /**
   * Has later evaluations and derivatives take only a share of the loads that depend on x, such as
   * a pressure that follows the surface. A solver that steps the load scales all other loads
   * itself, and ends with a share of one.
   */
  default void scaleFollowerLoads(double share) {}

  /** The inputs whose derivatives are small enough to be left out of a preconditioner. */
  default Set<String> weakInputs() {
    return Set.of();
  }

  /**
   * Builds an approximate inverse of dr/dx, such as a multigrid cycle, for the Krylov solver, which
   * keeps it for as long as it pays. It takes a residual to a new array, and need not be linear.
   * Empty to have the matrix factored.
   *
   * @param residualByUnknowns as {@link #linearise} has just given it
   */
  default Optional<UnaryOperator<double[]>> approximateInverse(SparseMatrix residualByUnknowns) {
    return Optional.empty();
  }

  /**
   * The value of the equations at a trial.
   *
   * @param residual r, one equation for each unknown
   * @param outputs y, by port
   */
  record Evaluation(double[] residual, Map<String, Sample> outputs) {}

  /**
   * The derivatives at a trial. A block that is absent is zero.
   *
   * @param residualByUnknowns dr/dx
   * @param residualByInput dr/du, by input
   * @param outputByUnknowns dy/dx, by output
   * @param outputByInput dy/du, by output and then by input
   */
  record Linearisation(
      SparseMatrix residualByUnknowns,
      Map<String, SparseMatrix> residualByInput,
      Map<String, SparseMatrix> outputByUnknowns,
      Map<String, Map<String, SparseMatrix>> outputByInput) {}
}
