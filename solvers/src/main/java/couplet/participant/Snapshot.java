package couplet.participant;

import java.util.List;

/**
 * A participant's fields for viewing. It shares no array that the participant will change.
 *
 * @param grid the cells, with the points where they are now
 * @param fields the fields on its points
 */
public record Snapshot(Grid grid, List<Field> fields) {
  /**
   * A field on the points of the grid.
   *
   * @param name its name in the result files
   * @param components the number of values at each point
   * @param values point by point
   */
  public record Field(String name, int components, double[] values) {}
}
