package couplet.participant;

/**
 * A field that a participant reads or writes, on a boundary, a volume or a single point.
 *
 * @param name unique among the participant's ports of this direction
 * @param direction whether the participant reads or writes it
 * @param kind how its values pass to another grid
 * @param components the number of values at each point
 * @param grid its undeformed points, and the cells whose basis interpolates between them
 */
public record Port(String name, Direction direction, Kind kind, int components, Grid grid) {
  /** Whether the participant reads or writes a port. */
  public enum Direction {
    /** The participant reads it. */
    INPUT,
    /** The participant writes it. */
    OUTPUT
  }

  /** How values pass to another grid. */
  public enum Kind {
    /** Point values of a field, such as a displacement: a constant stays that constant. */
    CONSISTENT,
    /** Nodal shares of a total, such as a force: the sum stays the same. */
    CONSERVATIVE
  }

  /** The port that answers a request. */
  public static Port of(PortRequest request, Kind kind, int components, Grid grid) {
    return new Port(request.name(), request.direction(), kind, components, grid);
  }

  /** The number of values in one sample. */
  public int size() {
    return components * grid.pointCount();
  }
}
