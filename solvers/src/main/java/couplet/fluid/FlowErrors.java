package couplet.fluid;

import couplet.integrator.ErrorParts;
import couplet.linalg.SparseMatrix;
import couplet.participant.ErrorEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The time error of the velocity and of the Windkessels. That of a coupled wall is prescribed, and
 * is the solid's.
 */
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
    List<ErrorEstimate> estimates = new ArrayList<>(ofVelocity(state, trial));
    double[] stored = state.storedAfter(trial.formula(), trial.stage().unknowns());
    state
        .storedError(trial.step(), stored)
        .ifPresent(
            error -> {
              // A stored pressure may pass through zero while the fluid's does not.
              double size = Math.max(ErrorParts.rootMeanSquare(stored), pressureSize(trial));
              estimates.add(
                  new ErrorEstimate(
                      "windkessel pressure",
                      ErrorParts.rootMeanSquare(error),
                      Math.max(size, Double.MIN_NORMAL),
                      2));
            });
    return estimates;
  }

  private List<ErrorEstimate> ofVelocity(FlowState state, FlowEquations.Trial trial) {
    double[] velocity = state.velocityAfter(trial.formula(), trial.stage().unknowns());
    return state
        .error(trial.step(), velocity)
        .map(error -> parts.norms(error, velocity, ErrorParts.ROUND_OFF * drivenSpeed(trial), 2))
        .orElse(List.of());
  }

  /** The speed that the pressure would give the fluid in the step, if nothing balanced it. */
  private double drivenSpeed(FlowEquations.Trial trial) {
    return pressureSize(trial)
        / (fluid.density() * extent / trial.step().size() + fluid.viscosity() / extent);
  }

  private double pressureSize(FlowEquations.Trial trial) {
    return ErrorParts.rootMeanSquare(
        Arrays.copyOfRange(trial.stage().unknowns(), spaces.velocitySize(), spaces.size()));
  }
}
