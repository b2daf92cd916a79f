package couplet.fluid;

import couplet.fem.ErrorParts;
import couplet.linalg.SparseMatrix;
import couplet.participant.ErrorEstimate;
import java.util.Arrays;
import java.util.List;

/** The time error of the velocity. That of a coupled wall is prescribed, and is the solid's. */
final class FlowErrors {
  private final FlowSpaces spaces;
  private final Fluid fluid;
  private final double extent;
  private final ErrorParts parts;

  FlowErrors(FlowSpaces spaces, Fluid fluid, double extent, SparseMatrix free, FlowPorts ports) {
    this.spaces = spaces;
    this.fluid = fluid;
    this.extent = extent;
    parts =
        new ErrorParts(
            FlowState.VELOCITY, spaces.velocity().size(), spaces.dimension(), free, ports.loaded());
  }

  List<ErrorEstimate> estimate(FlowState state, FlowEquations.Trial trial) {
    double[] velocity = state.velocityAfter(trial.formula(), trial.stage().unknowns());
    return state
        .error(trial.step(), trial.formula(), velocity)
        .map(error -> parts.norms(error, velocity, ErrorParts.ROUND_OFF * drivenSpeed(trial), 2))
        .orElse(List.of());
  }

  /** The speed that the pressure would give the fluid in the step, if nothing balanced it. */
  private double drivenSpeed(FlowEquations.Trial trial) {
    double[] pressure =
        Arrays.copyOfRange(trial.stage().unknowns(), spaces.velocitySize(), spaces.size());
    return ErrorParts.rootMeanSquare(pressure)
        / (fluid.density() * extent / trial.step().size() + fluid.viscosity() / extent);
  }
}
