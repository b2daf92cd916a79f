package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Port;

/** A way to carry values from the points of one port to those of another. It has no state. */
public interface Mapping {
  /** The value of {@code interfaces.NAME.mapping}. */
  String name();

  /**
   * The weights, with a row for each point of the target and a column for each point of the source.
   * They apply to each component alike. Both ports are of one kind, which the weights must respect:
   * rows sum to one for consistent ports, and columns for conservative ones.
   *
   * @throws InputException if the grids do not fit; the runtime adds the place and the ports' names
   */
  SparseMatrix weights(Port source, Port target);
}
