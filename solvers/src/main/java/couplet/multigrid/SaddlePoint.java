package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import java.util.function.UnaryOperator;

/**
 * A block preconditioner for the flow matrix [F G; B C]: its block LU factors, with a cycle for the
 * momentum block F and an approximate Schur complement for the pressure.
 */
public final class SaddlePoint {
  private final Cycle momentum;
  private final Cycle schur;
  private final FloatMatrix gradient;
  private final FloatMatrix divergence;
  private final double[] force;
  private final double[] velocity;
  private final double[] source;
  private final double[] pressure;

  /** The four blocks, for the free unknowns. */
  record Blocks(
      SparseMatrix momentum,
      SparseMatrix gradient,
      SparseMatrix divergence,
      SparseMatrix stabilisation) {}

  private SaddlePoint(Blocks blocks, Nodes nodes, Flow flow, Schur kind, Workers workers) {
    momentum = Multigrid.cycle(blocks.momentum(), nodes, workers);
    gradient = new FloatMatrix(blocks.gradient(), workers);
    divergence = new FloatMatrix(blocks.divergence(), workers);
    schur = new PressureCycles(blocks, flow, workers).of(kind, nodes, gradient, divergence);
    force = new double[gradient.rows()];
    velocity = new double[force.length];
    source = new double[divergence.rows()];
    pressure = new double[source.length];
  }

  /**
   * An approximate inverse of a flow's Jacobian.
   *
   * @param tests as for {@link Multigrid#inverse}; they constrain the velocity only
   */
  public static UnaryOperator<double[]> inverse(
      SparseMatrix jacobian, SparseMatrix tests, Flow flow, Schur kind, Workers workers) {
    FreeUnknowns free = new FreeUnknowns(jacobian, tests, workers);
    int split = free.before(flow.velocity().unknowns());
    int end = split + flow.pressure().unknowns();
    Blocks blocks =
        new Blocks(
            free.block(jacobian, 0, split, 0, split),
            free.block(jacobian, 0, split, split, end),
            free.block(jacobian, split, end, 0, split),
            free.block(jacobian, split, end, split, end));
    SaddlePoint factors =
        new SaddlePoint(blocks, free.reduced(flow.velocity()), flow, kind, workers);
    return free.around(Border.around(factors::solve, end, jacobian, free));
  }

  private void solve(double[] right, double[] x) {
    System.arraycopy(right, 0, force, 0, force.length);
    System.arraycopy(right, force.length, source, 0, source.length);
    momentum.solve(force, velocity);
    divergence.multiplyAdd(source, -1, velocity, source);
    schur.solve(source, pressure);
    gradient.multiplyAdd(force, -1, pressure, force);
    momentum.solve(force, velocity);
    System.arraycopy(velocity, 0, x, 0, velocity.length);
    System.arraycopy(pressure, 0, x, velocity.length, pressure.length);
  }
}
