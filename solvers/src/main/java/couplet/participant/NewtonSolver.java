package couplet.participant;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.nonlinear.KrylovSteps;
import couplet.nonlinear.Newton;
import couplet.nonlinear.NewtonFailure;
import couplet.nonlinear.NonlinearSystem;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link Linearisable} participant its {@link Participant#solve}: Newton's method with a
 * sparse factorisation that is kept for as long as it pays, started from the previous trial of the
 * step. If the participant has an {@link Linearisable#approximateInverse}, GMRES with that takes
 * the place of the factors.
 */
public final class NewtonSolver {
  /** For all attempts at one solve together. */
  private static final int MAX_ITERATIONS = 1000;

  private final Linearisable participant;
  private final Equations equations;
  private final Newton newton;
  private @Nullable Step step;
  private double[] trial = new double[0];

  /** Creates the solver. It does not call the participant until {@link #solve}. */
  public NewtonSolver(Linearisable participant, Workers workers) {
    this.participant = participant;
    equations = new Equations(participant, workers);
    newton = new Newton(equations, MAX_ITERATIONS, workers);
  }

  /** Does what {@link Participant#solve} promises. */
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    boolean guessed = !next.equals(step);
    double[] start = guessed ? participant.begin(next) : trial;
    step = null;
    equations.inputs = inputs;
    try {
      trial = newton.solve(start, accuracy, guessed).unknowns();
    } catch (NewtonFailure failure) {
      throw new NumericalException(failure.explanation(), failure);
    } catch (SingularMatrixException singular) {
      throw new NumericalException(
          "its equations have no unique solution. Check that the boundary conditions hold it in every direction.",
          singular);
    }
    step = next;
    Map<String, List<Sample>> outputs = new TreeMap<>();
    equations.outputs.forEach((port, sample) -> outputs.put(port, List.of(sample)));
    return outputs;
  }

  /** Forgets the trial. Call it when the participant commits. */
  public void endStep() {
    step = null;
  }

  /**
   * Forgets the trial and the factors, but for those of a linear residual, which would come out the
   * same. Call it when the participant saves or restores.
   */
  public void reset() {
    step = null;
    newton.reset();
    if (equations.factoredFor.isEmpty()) {
      equations.krylov.forget();
    }
  }

  private static final class Equations implements NonlinearSystem {
    private final Linearisable participant;
    private final SparseLu factors;
    private final KrylovSteps krylov;
    private boolean iterative;
    private Map<String, Waveform> inputs = Map.of();
    private Map<String, Sample> outputs = Map.of();
    private SparseMatrix jacobian = SparseMatrix.zero(0, 0);
    private OptionalDouble factoredFor = OptionalDouble.empty();

    Equations(Linearisable participant, Workers workers) {
      this.participant = participant;
      factors = new SparseLu(workers);
      krylov = new KrylovSteps(participant::approximateInverse, workers);
    }

    @Override
    public int[] fields() {
      int[] bounds = participant.fieldBounds();
      return IntStream.range(0, 2 * (bounds.length - 1)).map(k -> bounds[(k + 1) / 2]).toArray();
    }

    @Override
    public double[] residual(double[] unknowns) {
      try {
        Linearisable.Evaluation evaluation = participant.evaluate(unknowns, inputs);
        outputs = evaluation.outputs();
        return evaluation.residual();
      } catch (NumericalException impossible) {
        throw new NewtonFailure(String.valueOf(impossible.getMessage()));
      }
    }

    @Override
    public double factor(boolean whole) {
      if (!current()) {
        if (participant.linearity().isPresent()) {
          krylov.forget();
        }
        factoredFor = OptionalDouble.empty();
        jacobian = participant.linearise(Set.of()).residualByUnknowns();
        iterative = krylov.accept(jacobian);
        if (!iterative) {
          factors.factor(jacobian);
        }
        factoredFor = participant.linearity();
      }
      return iterative ? KrylovSteps.COST : NonlinearSystem.cost(factors);
    }

    /** Whether the residual is linear, and its matrix the one at hand. */
    private boolean current() {
      return factoredFor.isPresent() && factoredFor.equals(participant.linearity());
    }

    @Override
    public boolean exact() {
      return !iterative && current();
    }

    @Override
    public double[] solve(double[] residual) {
      if (iterative) {
        return krylov.solve(residual);
      }
      double[] solution = new double[residual.length];
      factors.solve(residual, solution);
      return solution;
    }

    @Override
    public double[] termSizes(double[] unknowns) {
      double[] sizes = new double[unknowns.length];
      jacobian.multiplyAbsolute(unknowns, sizes);
      return sizes;
    }
  }
}
