package couplet.fluid;

import couplet.fem.CellKernel;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Gives each cell the stabilised kernel if its Reynolds number calls for that, or the quick one.
 */
record SwitchedFlowKernel(
    FlowSpaces spaces,
    CellReynolds reynolds,
    CellKernel plain,
    CellKernel stabilised,
    Supplier<FlowStage> stages)
    implements CellKernel {
  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    FlowStage stage = stages.get();
    if (reynolds.speed(stage, item) > reynolds.onsetSpeed(item)) {
      stabilised.integrate(item, part, out, rows);
      return;
    }
    plain.integrate(item, part, out, rows);
    if (part == Part.RESIDUAL && stage.subscales().length > 0) {
      Arrays.fill(
          stage.subscales(), spaces.subscaleStarts()[item], spaces.subscaleStarts()[item + 1], 0);
    }
  }
}
