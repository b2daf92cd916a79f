package couplet.fem;

import couplet.mesh.Facet;
import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What an integral runs over: cells or facets, called its items, each with a rule. */
public final class Patch {
  private static final int INSIDE = -1;

  private final Grid grid;
  private final int[] cells;
  private final int[] sides;
  private final int degree;

  private Patch(Grid grid, int[] cells, int[] sides, int degree) {
    this.grid = grid;
    this.cells = cells;
    this.sides = sides;
    this.degree = degree;
  }

  /** All cells of a grid, with rules that are exact to a degree. */
  public static Patch ofCells(Grid grid, int degree) {
    int[] sides = new int[grid.cellCount()];
    Arrays.fill(sides, INSIDE);
    return new Patch(grid, IntStream.range(0, sides.length).toArray(), sides, degree);
  }

  /** Facets of a grid, with rules that are exact to a degree. */
  public static Patch ofFacets(Grid grid, List<Facet> facets, int degree) {
    return new Patch(
        grid,
        facets.stream().mapToInt(Facet::cell).toArray(),
        facets.stream().mapToInt(Facet::side).toArray(),
        degree);
  }

  /** The number of items. */
  public int size() {
    return cells.length;
  }

  /** The cell of an item. */
  public int cell(int item) {
    return cells[item];
  }

  /** A space's basis on each item. */
  public Tabulation[] tabulate(Space space) {
    return tabulate(space::basis);
  }

  /** The basis that each cell has, on each item. */
  Tabulation[] tabulate(IntFunction<Basis> bases) {
    record Kind(Basis basis, int side) {}
    Map<Kind, Tabulation> known = new HashMap<>();
    Map<Shape, Quadrature> rules = new EnumMap<>(Shape.class);
    Tabulation[] tables = new Tabulation[cells.length];
    for (int item = 0; item < cells.length; item++) {
      Shape shape = grid.types()[cells[item]].shape();
      int side = sides[item];
      Quadrature rule =
          rules.computeIfAbsent(
              side == INSIDE ? shape : shape.facetShape(side), own -> Quadrature.of(own, degree));
      tables[item] =
          known.computeIfAbsent(
              new Kind(bases.apply(cells[item]), side),
              kind ->
                  side == INSIDE
                      ? Tabulation.of(kind.basis(), rule)
                      : Tabulation.onFacet(kind.basis(), shape, side, rule));
    }
    return tables;
  }
}
