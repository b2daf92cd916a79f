package couplet.multigrid;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.linalg.Workers;
import java.util.Arrays;

/** Builds the approximate inverses that {@link Schur} names. */
final class PressureCycles {
  /** A Poisson matrix that answers a constant with less than this share has no outlet. */
  private static final double ENCLOSED = 1e-3;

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
      case SIMPLE -> cycle(poisson(rowSums()));
      case BFBT -> bfbt(gradient, divergence);
    };
  }

  private Cycle cahouetChabard(Nodes velocity) {
    double[] mass =
        Arrays.stream(velocity.owners()).mapToDouble(node -> flow.velocityMass()[node]).toArray();
    Cycle inertial = (right, x) -> Arrays.fill(x, 0);
    if (flow.inertia() > 0) {
      Vectors.scale(mass, flow.inertia());
      inertial = cycle(poisson(mass));
    }
    double[] viscous = new double[flow.pressureMass().length];
    double stiffness = 2 * -flow.viscosity();
    Arrays.setAll(viscous, i -> stiffness / flow.pressureMass()[i]);
    return plusDiagonal(inertial, viscous);
  }

  private Cycle bfbt(FloatMatrix gradient, FloatMatrix divergence) {
    double[] weights = rowSums();
    SparseMatrix poisson = poisson(weights);
    Cycle cycle = cycle(poisson);
    FloatMatrix momentum = new FloatMatrix(blocks.momentum(), workers);
    double[] velocity = new double[weights.length];
    double[] force = new double[weights.length];
    double[] source = new double[poisson.rows()];
    Cycle commuted =
        (right, x) -> {
          cycle.solve(right, x);
          gradient.multiply(x, velocity);
          Arrays.setAll(velocity, i -> velocity[i] / weights[i]);
          momentum.multiply(velocity, force);
          Arrays.setAll(force, i -> -force[i] / weights[i]);
          divergence.multiply(force, source);
          cycle.solve(source, x);
        };
    if (blocks.stabilisation().nonZeros() == 0) {
      return commuted;
    }
    // G does not see the pressures that only the stabilisation holds.
    double[] rough = Multigrid.diagonal(poisson);
    double alpha = 0.5;
    Arrays.setAll(rough, i -> alpha / rough[i]);
    return plusDiagonal(commuted, rough);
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

  /** An enclosed fluid's level is pinned at one unknown: an error of rank one. */
  private Cycle cycle(SparseMatrix poisson) {
    double[] constant = flow.pressure().modes();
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
    return Multigrid.cycle(poisson, flow.pressure(), workers);
  }
}
