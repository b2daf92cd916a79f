package couplet.coupling.host;

/** How a participant's substeps treat conservative data, such as forces and fluxes. */
public enum SubstepLoads {
  /** An input with one sample in a step is held at its value around the step's middle. */
  HELD,

  /** Such an input is interpolated as any other. */
  RAMPED,

  /** As {@link #HELD}, but all inputs are straight lines, and the outputs are {@link MeanLoads}. */
  AVERAGED
}
