package couplet.transport;

/**
 * Moves a quadrature point downstream in a cell's reference coordinates. A rate is the velocity in
 * these coordinates, with the cell's map taken where the point started.
 */
interface PointShift {
  /** Takes up a cell that the values have entered. */
  default void enter(int cell, HeatStage stage) {}

  /** Writes where the values' point goes, and the rate that convects there. */
  void move(HeatStage stage, double[] place, double[] rate);

  /** Writes the derivatives of the last move by a component of the velocity at a cell's node. */
  void differentiate(int node, int component, double[] place, double[] rate);
}
