package couplet.fluid;

import couplet.integrator.RateFormula;
import couplet.integrator.TimeLevels;
import couplet.linalg.Vectors;
import couplet.participant.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Builds the flow at a step's stage in arrays that it reuses, so each stage replaces the one
 * before.
 */
final class StageArrays {
  private final double[] undeformed;
  private final double[] coordinates;
  private final double[] acceleration;
  private final double[] meshVelocity;
  private final double[] subscaleMemory;
  private final double[] subscales;

  // What the subscales' memory was taken from. It is the same in all trials of a step.
  private @Nullable TimeLevels remembered;
  private RateFormula rememberedBy = RateFormula.STEADY;

  StageArrays(FlowSpaces spaces) {
    undeformed = spaces.velocity().grid().coordinates();
    coordinates = undeformed.clone();
    acceleration = new double[undeformed.length];
    meshVelocity = new double[undeformed.length];
    subscaleMemory = new double[spaces.subscaleSize()];
    subscales = new double[spaces.subscaleSize()];
  }

  /**
   * The stage of a step.
   *
   * @param displacement of the mesh at the end of the step, if it moves
   */
  FlowStage stage(
      FlowState state,
      Step step,
      RateFormula formula,
      double[] unknowns,
      double @Nullable [] displacement) {
    state.levels(FlowState.VELOCITY).rateAtStage(formula, unknowns, acceleration);
    // The mesh does not jump, and so keeps its second order, but its initial rate is unknown.
    RateFormula meshFormula = state.clock().atStart() ? formula : state.clock().smoothFormula(step);
    if (displacement != null) {
      TimeLevels mesh = state.levels(FlowPorts.MESH);
      mesh.atStage(formula, displacement, coordinates);
      mesh.rateAtStage(meshFormula, coordinates, meshVelocity);
      Vectors.add(coordinates, 1, undeformed);
    }
    if (subscales.length > 0
        && (state.levels(FlowState.SUBSCALE) != remembered || !formula.equals(rememberedBy))) {
      remembered = state.levels(FlowState.SUBSCALE);
      rememberedBy = formula;
      Arrays.fill(subscaleMemory, 0);
      remembered.rateAtStage(formula, subscaleMemory, subscaleMemory);
    }
    return new FlowStage(
        step.at(formula.stage()),
        coordinates,
        unknowns,
        acceleration,
        meshVelocity,
        formula.weight(),
        meshFormula.weight(),
        subscaleMemory,
        subscales);
  }
}
