package couplet.coupling.host;

/** How a participant's substeps treat conservative data, such as forces and fluxes. */
public enum SubstepLoads {
  /** An input whose sender's step spans several whole substeps is held at its mean over that. */
  HELD,

  /** Such an input is interpolated as any other. */
  RAMPED,

  /** As {@link #HELD}, but all inputs are straight lines, and the outputs are {@link MeanLoads}. */
  AVERAGED
}
