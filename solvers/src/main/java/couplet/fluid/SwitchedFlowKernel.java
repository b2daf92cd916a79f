package couplet.fluid;

import couplet.fem.CellKernel;
import java.util.function.Supplier;

/**
 * Gives each cell the stabilised kernel if its Reynolds number calls for that, or the quick one.
 */
record SwitchedFlowKernel(
    CellReynolds reynolds, CellKernel plain, CellKernel stabilised, Supplier<FlowStage> stages)
    implements CellKernel {
  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    if (reynolds.mayBeFast(item)
        && reynolds.speed(stages.get(), item) > reynolds.onsetSpeed(item)) {
      stabilised.integrate(item, part, out, rows);
    } else {
      plain.integrate(item, part, out, rows);
    }
  }
}
