package couplet.participant;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import couplet.linalg.lu.SingularMatrixException;
import couplet.linalg.lu.SparseLu;
import couplet.nonlinear.Corrections;
import couplet.nonlinear.KrylovSteps;
import couplet.nonlinear.Newton;
import couplet.nonlinear.NewtonFailure;
import couplet.nonlinear.NonlinearSystem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a {@link Linearisable} participant its {@link Participant#solve}: Newton's method with a
 * sparse factorisation that is kept for as long as it pays, started from the previous trial of the
 * step. If the participant has an {@link Linearisable#approximateInverse}, GMRES with that takes
 * the place of the factors, for as long as {@link KrylovSteps} finds that better.
 */
public final class NewtonSolver {

  private final Linearisable participant;
  private final Equations equations;
  private final Newton newton;
  private @Nullable Step step;
  private double[] trial = new double[0];

  /** Creates the solver. It does not call the participant until {@link #solve}. */
  public NewtonSolver(Linearisable participant, Workers workers) {
    this.participant = participant;
    equations = new Equations(participant, workers);
    newton = new Newton(equations, Corrections.UNLIMITED, workers);
  }

  /** Does what {@link Participant#solve} promises. */
  public Map<String, List<Sample>> solve(Step next, Map<String, Waveform> inputs, double accuracy) {
    boolean guessed = !next.equals(step);
    double[] start = guessed ? participant.begin(next) : trial;
    step = null;
    equations.inputs = inputs;
    equations.step = next;
    try {
      trial = newton.solve(start, accuracy, guessed, next.size()).unknowns();
    } catch (NewtonFailure failure) {
      throw new NumericalException(failure.explanation(), failure);
    } finally {
      equations.scaleLoads(1);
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
    if (equations.krylov.reset()) {
      equations.factoredFor = OptionalDouble.empty();
    }
    if (equations.factoredFor.isEmpty()) {
      equations.krylov.forget();
    }
  }

  private static final class Equations implements NonlinearSystem {
    private final Linearisable participant;
    private final SparseLu factors;
    private final KrylovSteps krylov;
    private Step step = Step.STEADY;
    private double loadShare = 1;
    private boolean iterative;

    /** Not so where factors took over in the middle of an iteration that GMRES began. */
    private boolean exactInverse;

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
      return residual(unknowns, 1);
    }

    @Override
    public double[] residual(double[] unknowns, double share) {
      scaleLoads(share);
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
        if (!Vectors.finite(jacobian.values())) {
          throw new NewtonFailure("its derivatives are not finite.");
        }
        iterative = krylov.accept(jacobian, participant.linearity().isPresent());
        if (!iterative) {
          decompose();
        }
        factoredFor = participant.linearity();
      }
      exactInverse = !iterative;
      return iterative ? KrylovSteps.COST : NonlinearSystem.cost(factors);
    }

    void scaleLoads(double share) {
      if (share != loadShare) {
        loadShare = share;
        participant.scaleFollowerLoads(share);
      }
    }

    private void decompose() {
      try {
        factors.factor(jacobian);
      } catch (SingularMatrixException singular) {
        throw NewtonFailure.singular(
            "its equations have no unique solution. Check that the boundary conditions hold it in every direction.");
      }
    }

    /** Whether the residual is linear, and its matrix the one at hand. */
    private boolean current() {
      return factoredFor.isPresent() && factoredFor.equals(participant.linearity());
    }

    @Override
    public Optional<double[]> present() {
      double[] present =
          participant.begin(
              new Step(
                  step.start(),
                  step.at(NonlinearSystem.INSTANT),
                  NonlinearSystem.INSTANT * step.size()));
      participant.begin(step);
      return Optional.of(present);
    }

    /** Multigrid under the first defaults, which has no alternatives, keeps its pace. */
    @Override
    public boolean renewsCheaply() {
      return iterative && krylov.hasAlternatives();
    }

    @Override
    public void attemptFailed() {
      if (iterative && Vectors.finite(jacobian.values()) && krylov.yieldToCheapFactors()) {
        factoredFor = OptionalDouble.empty();
      }
    }

    @Override
    public boolean exact() {
      return exactInverse && current();
    }

    @Override
    public double[] solve(double[] residual) {
      if (iterative) {
        Optional<double[]> rough = krylov.solve(residual, 0);
        if (rough.isPresent()) {
          return rough.get();
        }
        OptionalDouble linearity = factoredFor;
        factoredFor = OptionalDouble.empty();
        iterative = false;
        decompose();
        factoredFor = linearity;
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
