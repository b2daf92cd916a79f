package couplet.mesh;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Fills the blocks of a layout with cells. Grading moves the vertices only: within a cell the
 * block's parameters are linear, so mid-nodes stay in the middle.
 */
final class BlockGenerator {
  /** A cell, and where it lies in the parameters of its block. */
  private record Cell(int[] vertices, BlockMap map, Subcell subcell) {}

  private final BlockLayout layout;
  private final boolean simplices;
  private final int dimension;
  private final Shape shape;
  private final NodeTable vertices;
  private final List<Cell> cells = new ArrayList<>();
  private final Groups groups = Groups.empty();

  private BlockGenerator(BlockLayout layout, boolean simplices) {
    this.layout = layout;
    this.simplices = simplices;
    dimension = layout.dimension();
    Shape simplex = dimension == 2 ? Shape.TRIANGLE : Shape.TETRAHEDRON;
    shape = simplices ? simplex : layout.blocks().get(0).shape();
    vertices = new NodeTable(dimension);
  }

  /** The mesh; of second order if the layout has arcs. */
  static Mesh generate(String source, BlockLayout layout, boolean simplices) {
    BlockGenerator generator = new BlockGenerator(layout, simplices);
    Grid outline = layout.outline();
    for (int i = 0; i < layout.blocks().size(); i++) {
      Block block = layout.blocks().get(i);
      generator.fill(Jacobians.atCentre(outline, i) < 0 ? block.mirrored() : block);
    }
    return generator.mesh(source);
  }

  private void fill(Block block) {
    BlockMap map = new BlockMap(layout, block);
    int[] counts = block.spacings().stream().mapToInt(Spacing::cells).toArray();
    int[] pointCounts = Arrays.stream(counts).map(count -> count + 1).toArray();
    // Numbering the points row by row first makes all cells of a box split the same way.
    for (int[] index : lattice(pointCounts)) {
      vertices.number(key(block, index), () -> map.position(parameters(block, index)));
    }
    List<List<String>> names =
        IntStream.range(0, 2 * dimension).mapToObj(side -> boundariesOn(block.side(side))).toList();
    double[][] offsets = block.shape().vertices();
    for (int[] index : lattice(counts)) {
      int[] corners = new int[offsets.length];
      Map<Integer, double[]> parameters = new HashMap<>();
      for (int corner = 0; corner < corners.length; corner++) {
        int[] shifted = index.clone();
        for (int axis = 0; axis < dimension; axis++) {
          shifted[axis] += (int) offsets[corner][axis];
        }
        corners[corner] = vertices.find(key(block, shifted));
        parameters.put(corners[corner], parameters(block, shifted));
      }
      for (int[] cell : simplices ? SimplexSplit.ofCell(corners) : List.of(corners)) {
        Groups.add(groups.regions(), block.region(), cells.size());
        cells.add(
            new Cell(
                cell,
                map,
                new Subcell(
                    shape,
                    Arrays.stream(cell).mapToObj(parameters::get).toArray(double[][]::new))));
      }
      for (int side = 0; side < names.size(); side++) {
        if (!names.get(side).isEmpty() && touches(block, index, side)) {
          addFacet(names.get(side), VertexSet.pick(corners, block.shape().facets()[side]));
        }
      }
    }
  }

  private List<String> boundariesOn(VertexSet side) {
    return layout.boundaries().entrySet().stream()
        .filter(boundary -> boundary.getValue().contains(side))
        .map(Map.Entry::getKey)
        .toList();
  }

  private void addFacet(List<String> names, int[] facet) {
    for (int[] piece : simplices ? SimplexSplit.ofFacet(facet) : List.of(facet)) {
      names.forEach(name -> Groups.add(groups.boundaries(), name, piece));
    }
  }

  /** Whether the cell at an index lies against one side of its block. */
  private static boolean touches(Block block, int[] index, int side) {
    int[] facet = block.shape().facets()[side];
    double[] first = block.shape().vertices()[facet[0]];
    double[] opposite = block.shape().vertices()[facet[facet.length / 2]];
    int normal = 0;
    while (first[normal] != opposite[normal]) {
      normal++;
    }
    return index[normal] == (first[normal] == 0 ? 0 : block.spacings().get(normal).cells() - 1);
  }

  /** Every index below the counts, the first axis running fastest. */
  private static List<int[]> lattice(int[] counts) {
    List<int[]> indices = new ArrayList<>();
    for (int k = 0; k < (counts.length == 3 ? counts[2] : 1); k++) {
      for (int j = 0; j < counts[1]; j++) {
        for (int i = 0; i < counts[0]; i++) {
          indices.add(Arrays.copyOf(new int[] {i, j, k}, counts.length));
        }
      }
    }
    return indices;
  }

  private static double[] parameters(Block block, int[] index) {
    double[] parameters = new double[index.length];
    Arrays.setAll(parameters, axis -> block.spacings().get(axis).start(index[axis]));
    return parameters;
  }

  private static NodeKey key(Block block, int[] index) {
    double[][] corners = block.shape().vertices();
    int[] weights = new int[corners.length];
    for (int corner = 0; corner < corners.length; corner++) {
      weights[corner] = 1;
      for (int axis = 0; axis < index.length; axis++) {
        int count = block.spacings().get(axis).cells();
        int weight = corners[corner][axis] == 0 ? count - index[axis] : index[axis];
        // The count across a shared side differs between its blocks, so it stays out of the key.
        weights[corner] *= weight == count ? 1 : weight;
      }
    }
    return new NodeKey(block.vertices(), weights);
  }

  private Mesh mesh(String source) {
    Grid grid = vertices.grid(types(1), cells.stream().map(Cell::vertices).toArray(int[][]::new));
    Geometry geometry = layout.arcs().isEmpty() ? Geometry.of(grid) : curved(cells);
    if (!layout.arcs().isEmpty()) {
      grid = secondOrder(grid, geometry);
    }
    Orientation.checkCells(source, grid);
    Orientation.checkOverlap(source, grid);
    return new Mesh(source, grid, groups, geometry);
  }

  private static Geometry curved(List<Cell> cells) {
    return (cell, reference) ->
        cells.get(cell).map().position(cells.get(cell).subcell().map(reference));
  }

  private Grid secondOrder(Grid linear, Geometry geometry) {
    CellType type = CellType.of(shape, 2);
    NodeTable table = new NodeTable(linear);
    int[][] nodes = new int[linear.cellCount()][type.nodeCount()];
    for (int i = 0; i < nodes.length; i++) {
      int cell = i;
      Arrays.setAll(
          nodes[cell],
          node ->
              table.number(
                  NodeKey.at(shape, linear.cells()[cell], type.node(node)),
                  () -> geometry.position(cell, type.node(node))));
    }
    return table.grid(types(2), nodes);
  }

  private CellType[] types(int degree) {
    CellType[] types = new CellType[cells.size()];
    Arrays.fill(types, CellType.of(shape, degree));
    return types;
  }
}
