package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Builds the approximate inverses that {@link Schur} names. */
final class PressureCycles {
  /** A Poisson matrix that answers a constant with less than this share has no outlet. */
  private static final double ENCLOSED = 1e-3;

  /** The weight of the diagonal term in stabilised BFBt. From 0.2 to 1, it matters little. */
  private static final double ROUGH_SHARE = 0.5;

  private final SaddlePoint.Blocks blocks;
  private final Flow flow;
  private final Workers workers;

  PressureCycles(SaddlePoint.Blocks blocks, Flow flow, Workers workers) {
    this.blocks = blocks;
    this.flow = flow;
    this.workers = workers;
  }

  Cycle of(Schur kind, Nodes velocity, FloatMatrix gradient, FloatMatrix divergence) {
    return switch (kind) {
      case CAHOUET_CHABARD -> cahouetChabard(velocity);
      case SIMPLE -> levelled(poisson(rowSums()), cycle -> cycle);
      case BFBT -> bfbt(gradient, divergence);
    };
  }

  private Cycle cahouetChabard(Nodes velocity) {
    double[] viscous =
        Arrays.stream(flow.pressureMass()).map(mass -> -2 * flow.viscosity() / mass).toArray();
    if (flow.inertia() == 0) {
      return plusDiagonal((right, x) -> Arrays.fill(x, 0), viscous);
    }
    double[] inertia =
        Arrays.stream(velocity.owners())
            .mapToDouble(node -> flow.inertia() * flow.velocityMass()[node])
            .toArray();
    return levelled(poisson(inertia), cycle -> plusDiagonal(cycle, viscous));
  }

  private Cycle bfbt(FloatMatrix gradient, FloatMatrix divergence) {
    double[] weights = rowSums();
    SparseMatrix poisson = poisson(weights);
    UnaryOperator<Cycle> commuted = cycle -> commuted(cycle, weights, gradient, divergence);
    if (blocks.stabilisation().nonZeros() == 0) {
      return levelled(poisson, commuted);
    }
    // G does not see the pressures that only the stabilisation holds.
    double[] rough =
        Arrays.stream(Multigrid.diagonal(poisson)).map(entry -> ROUGH_SHARE / entry).toArray();
    return levelled(poisson, cycle -> plusDiagonal(commuted.apply(cycle), rough));
  }

  private Cycle commuted(
      Cycle cycle, double[] weights, FloatMatrix gradient, FloatMatrix divergence) {
    FloatMatrix momentum = new FloatMatrix(blocks.momentum(), workers);
    double[] velocity = new double[weights.length];
    double[] force = new double[weights.length];
    double[] source = new double[divergence.rows()];
    return (right, x) -> {
      cycle.solve(right, x);
      gradient.multiply(x, velocity);
      for (int i = 0; i < weights.length; i++) {
        velocity[i] /= weights[i];
      }
      momentum.multiply(velocity, force);
      for (int i = 0; i < weights.length; i++) {
        force[i] /= -weights[i];
      }
      divergence.multiply(force, source);
      cycle.solve(source, x);
    };
  }

  private static Cycle plusDiagonal(Cycle cycle, double[] diagonal) {
    return (right, x) -> {
      cycle.solve(right, x);
      for (int i = 0; i < x.length; i++) {
        x[i] += diagonal[i] * right[i];
      }
    };
  }

  private double[] rowSums() {
    double[] ones = new double[blocks.momentum().rows()];
    Arrays.fill(ones, 1);
    double[] sums = new double[ones.length];
    blocks.momentum().multiplyAbsolute(ones, sums);
    return sums;
  }

  /** C - B Q^-1 G. */
  private SparseMatrix poisson(double[] weights) {
    SparseMatrix divergence = blocks.divergence();
    return RowSum.matrix(
        divergence.rows(),
        divergence.rows(),
        workers,
        (row, sum) -> {
          sum.addRow(1, blocks.stabilisation(), row);
          for (int k = divergence.rowStart()[row]; k < divergence.rowStart()[row + 1]; k++) {
            int column = divergence.columnIndex()[k];
            sum.addRow(-divergence.values()[k] / weights[column], blocks.gradient(), column);
          }
        });
  }

  /**
   * Builds an approximation on a cycle for the Poisson matrix. In an enclosed fluid that matrix is
   * pinned, and sees only sources without a net flow. The net flow moves the level instead.
   */
  private Cycle levelled(SparseMatrix poisson, UnaryOperator<Cycle> approximation) {
    double[] constant = flow.pressure().mode(0);
    double[] answer = Vectors.product(poisson, constant);
    double[] diagonal = Multigrid.diagonal(poisson);
    boolean enclosed = true;
    int pin = 0;
    for (int i = 0; i < answer.length; i++) {
      enclosed &= Math.abs(answer[i]) <= ENCLOSED * Math.abs(diagonal[i]);
      pin = Math.abs(diagonal[i] * constant[i]) > Math.abs(diagonal[pin] * constant[pin]) ? i : pin;
    }
    if (enclosed && poisson.indexOf(pin, pin) >= 0) {
      poisson.values()[poisson.indexOf(pin, pin)] *= 2;
    }
    Cycle cycle = approximation.apply(Multigrid.cycle(poisson, flow.pressure(), workers));
    if (!enclosed) {
      return cycle;
    }
    double[] volumes = Vectors.weighted(constant, flow.pressureMass());
    Vectors.scale(volumes, 1 / Vectors.dot(constant, volumes));
    double stiffness = diagonal[pin];
    double[] balanced = new double[constant.length];
    return (right, x) -> {
      double net = Vectors.dot(constant, right);
      System.arraycopy(right, 0, balanced, 0, balanced.length);
      Vectors.add(balanced, -net, volumes);
      cycle.solve(balanced, x);
      Vectors.add(x, net / stiffness - Vectors.dot(volumes, x), constant);
    };
  }
}
