package couplet.monolithic;

import couplet.coupling.scheme.KrylovPlan;
import couplet.linalg.krylov.Gmres;
import couplet.nonlinear.FieldScales;
import couplet.nonlinear.NewtonFailure;
import java.util.Arrays;

/** Finds the inexact Newton corrections of one attempt at a step. */
final class Corrector {
  /** The share of the tolerance that the error of a linear solve may take up. */
  private static final double TOLERANCE_SHARE = 0.1;

  /** Even a correction that is as good as converged is found to one digit. */
  private static final double LOOSEST = 0.1;

  /** Asking for more in one solve would only find round-off. */
  private static final double TIGHTEST = 1e-10;

  /** The derivatives are kept for the next correction only if the last one gained this much. */
  private static final double GOOD_CONTRACTION = 0.01;

  /**
   * After a move that grew the residual so much, old inverses would misjudge the fields' scales.
   */
  private static final double WILD_GROWTH = 100;

  private final KrylovPlan plan;
  private final SpreadVectors vectors;
  private final SpreadSystem system;
  private final BlockPreconditioner preconditioner;

  /** Carries a change from any participant to any other, whatever form the scenario chose. */
  private final BlockPreconditioner thorough;

  private final Gmres gmres;
  private final Renewal renewal;
  private final FieldScales fields;
  private final Leverage leverage;
  private int iterations;
  private double lastReduction;

  /**
   * Minus SOLUTION, as a correction of POINT.
   *
   * @param size the largest change of a field, relative to its scale
   * @param scales of the fields
   * @param residual the weighted norm of the residual at the point
   * @param estimate the relative size of the preconditioned residual there
   * @param reduction the share of the residual that the linear solve left
   * @param solved whether that is as little as was asked for
   */
  record Correction(
      double size,
      double[] scales,
      double residual,
      double estimate,
      double reduction,
      boolean solved) {}

  Corrector(
      KrylovPlan plan,
      Network network,
      CoupledResidual attempt,
      SpreadVectors vectors,
      SpreadSystem system,
      Renewal renewal,
      FieldScales fields,
      Leverage leverage) {
    this.leverage = leverage;
    this.plan = plan;
    this.vectors = vectors;
    this.system = system;
    this.renewal = renewal;
    this.fields = fields;
    preconditioner = new BlockPreconditioner(plan.preconditioner(), network, attempt, vectors);
    thorough = new BlockPreconditioner(KrylovPlan.BlockForm.LDU, network, attempt, vectors);
    gmres =
        new Gmres(
            vectors, system::multiply, preconditioner::apply, plan.restart(), Slots.FIRST_FREE);
  }

  /** Of GMRES, so far. */
  int iterations() {
    return iterations;
  }

  /** Has the fields' natural scales estimated again. */
  void forgetScales() {
    fields.forget();
  }

  /** Has the next correction build new inverses. */
  void renew() {
    renewal.demand();
  }

  /** The relative size of the preconditioned residual. */
  double estimate(double[] scales) {
    preconditioner.apply(Slots.ESTIMATE, Slots.RESIDUAL);
    return FieldScales.relative(vectors.measure(Slots.ESTIMATE), scales);
  }

  /**
   * Corrects POINT, which must have been evaluated last.
   *
   * @param contraction by which the last correction shrank the residual; one if there was none
   */
  Correction correct(double contraction, double accuracy) {
    boolean fresh = renewal.due() || !plan.reuse() || contraction > WILD_GROWTH;
    // While the linear solve sets the pace, the equations are too near linear for new derivatives
    // to help.
    boolean nearLinear = contraction <= Math.min(GOOD_CONTRACTION, 2 * lastReduction);
    if (fresh) {
      renewal.renewed(system.differentiate(true, renewal.first()));
    } else if (!nearLinear) {
      system.differentiate(false, false);
    }
    preconditioner.apply(Slots.ESTIMATE, Slots.RESIDUAL);
    double[] expected = expectedScales(accuracy);
    vectors.weigh(leverage.tightened(expected, vectors.fieldStarts()));
    double residual = vectors.norm(Slots.RESIDUAL);
    double[] rough = vectors.measure(Slots.ESTIMATE);
    double distance = Math.max(residual, FieldScales.relative(rough, expected));
    if (!Double.isFinite(distance)) {
      throw new NewtonFailure("The coupled equations or their derivatives are not finite.");
    }
    double forcing = plan.tolerance().orElse(forcing(contraction, accuracy / distance));
    int limit =
        fresh ? plan.maxIterations() : Math.min(plan.maxIterations(), renewal.patience(forcing));
    Gmres.Result result =
        gmres.solve(Slots.SOLUTION, Slots.RESIDUAL, Slots.ESTIMATE, residual, forcing, limit);
    iterations += result.iterations();
    renewal.note(result);
    lastReduction = result.reduction();
    boolean solved = result.reduction() <= forcing;
    if (!solved && !fresh) {
      renewal.demand();
      return correct(contraction, accuracy);
    }
    vectors.sum(Slots.TRIAL, Slots.POINT, -1, Slots.SOLUTION);
    double[] scales = scales(accuracy);
    return new Correction(
        FieldScales.relative(vectors.measure(Slots.SOLUTION), scales),
        scales,
        residual,
        FieldScales.relative(rough, scales),
        result.reduction(),
        solved);
  }

  /** From rest, one pass of a triangular form does not reach every field that is going to move. */
  private double[] expectedScales(double accuracy) {
    vectors.sum(Slots.TRIAL, Slots.POINT, -1, Slots.ESTIMATE);
    if (Arrays.stream(vectors.measure(Slots.POINT)).anyMatch(size -> size == 0)) {
      thorough.apply(Slots.RESPONSE, Slots.RESIDUAL);
      vectors.sum(Slots.TRIAL, Slots.POINT, -1, Slots.RESPONSE);
    }
    return scales(accuracy);
  }

  /** For a move from POINT to TRIAL. */
  private double[] scales(double accuracy) {
    return fields.of(
        vectors.measure(Slots.POINT), vectors.measure(Slots.TRIAL), accuracy, this::response);
  }

  /** That of each field to errors as large as the terms of the equations at TRIAL. */
  private double[] response() {
    vectors.perturb(Slots.PERTURBATION, Slots.TRIAL);
    double[][] byBlock = new double[vectors.fieldStarts().length - 1][];
    for (int block = 0; block < byBlock.length; block++) {
      vectors.isolate(Slots.PART, Slots.PERTURBATION, block);
      thorough.apply(Slots.RESPONSE, Slots.PART);
      byBlock[block] = vectors.measure(Slots.RESPONSE);
    }
    leverage.note(byBlock);
    thorough.apply(Slots.RESPONSE, Slots.PERTURBATION);
    return vectors.measure(Slots.RESPONSE);
  }

  /** The second choice of Eisenstat and Walker (1996), but no tighter than the tolerance needs. */
  private double forcing(double contraction, double needed) {
    double choice = Math.min(plan.forcing(), 0.9 * contraction * contraction);
    return Math.max(Math.max(choice, TIGHTEST), Math.min(LOOSEST, TOLERANCE_SHARE * needed));
  }
}
