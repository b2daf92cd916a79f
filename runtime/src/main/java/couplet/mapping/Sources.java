package couplet.mapping;

import couplet.participant.Grid;
import couplet.participant.InputException;

/** What the mappings ask of a grid that they take values from. */
final class Sources {
  private Sources() {}

  /** The index of a source's points, which must be distinct. */
  static PointTree points(Grid source) {
    if (source.pointCount() == 0) {
      throw new InputException("the source has no points. Check the boundary names.");
    }
    PointTree tree = new PointTree(source);
    tree.spacing("source");
    return tree;
  }

  /** Refuses a grid of bare points. */
  static void requireCells(Grid grid, String side, Mapping mapping) {
    if (CellTree.dimension(grid) == 0) {
      throw new InputException(
          "the mapping \""
              + mapping.name()
              + "\" needs cells, but the "
              + side
              + " has only points. Use the mapping \"rbf\" or \"nearest\".");
    }
  }
}
