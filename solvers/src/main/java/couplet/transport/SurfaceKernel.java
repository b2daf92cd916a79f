package couplet.transport;

import couplet.fem.CellKernel;
import couplet.fem.ScalarValues;
import couplet.participant.Expression;
import java.util.function.Supplier;

/** The heat that leaves a facet: film coefficient (T - ambient) - flux. */
final class SurfaceKernel implements CellKernel {
  private final Surface surface;
  private final ScalarValues values;
  private final Supplier<HeatStage> stages;

  /** A boundary's condition. */
  record Surface(Expression flux, Expression film, Expression ambient) {}

  SurfaceKernel(Surface surface, ScalarValues.Tables tables, Supplier<HeatStage> stages) {
    this.surface = surface;
    this.stages = stages;
    values = new ScalarValues(tables);
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    HeatStage stage = stages.get();
    int points = values.enter(item);
    for (int point = 0; point < points; point++) {
      values.at(point);
      double area = values.area();
      double film = values.read(surface.film(), stage.time());
      if (part == Part.RESIDUAL) {
        double loss =
            film
                    * (values.value(stage.temperature())
                        - values.read(surface.ambient(), stage.time()))
                - values.read(surface.flux(), stage.time());
        for (int a = 0; a < rows; a++) {
          out[a] += area * values.basis(a) * loss;
        }
      } else if (part == Part.JACOBIAN) {
        for (int b = 0; b < rows; b++) {
          for (int a = 0; a < rows; a++) {
            out[b * rows + a] += area * film * values.basis(a) * values.basis(b);
          }
        }
      }
    }
  }
}
