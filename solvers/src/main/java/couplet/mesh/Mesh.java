package couplet.mesh;

import couplet.participant.Grid;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Positively oriented cells in 2D or 3D, with named regions, boundaries and point sets. */
public final class Mesh {
  /** The most cells that a mesh may be generated with or refined to. */
  static final int MAX_CELLS = 20_000_000;

  private final String source;
  private final Grid grid;
  private final Groups groups;
  private final Geometry geometry;
  private final @Nullable Mesh coarser;
  private final List<Origin> origins;

  Mesh(String source, Grid grid, Groups groups, Geometry geometry) {
    this(source, grid, groups, geometry, null, List.of());
  }

  private Mesh(
      String source,
      Grid grid,
      Groups groups,
      Geometry geometry,
      @Nullable Mesh coarser,
      List<Origin> origins) {
    this.source = source;
    this.grid = grid;
    this.groups = groups;
    this.geometry = geometry;
    this.coarser = coarser;
    this.origins = origins;
  }

  /** 2 or 3. */
  public int dimension() {
    return grid.dimension();
  }

  /** What messages call this mesh: its file's name, or where it is declared. */
  public String source() {
    return source;
  }

  /** The number of cells in all regions together. */
  int cellCount() {
    return grid.cellCount();
  }

  /** The number of cells after so many refinements. A pyramid gives 6 pyramids and 4 tetrahedra. */
  double cellCountAfter(int refinements) {
    long pyramids =
        Arrays.stream(grid.types()).filter(type -> type.shape() == Shape.PYRAMID).count();
    return StrictMath.pow(2, (double) dimension() * refinements)
        * (cellCount() + pyramids * (1 - StrictMath.pow(0.75, refinements)));
  }

  /** The groups of cells. One without a name goes by its number. */
  public SortedSet<String> regionNames() {
    return new TreeSet<>(groups.regions().keySet());
  }

  /** One group of cells. */
  public Region region(String name) {
    return regions(List.of(name));
  }

  /** The cells of several groups together, each once. */
  public Region regions(List<String> names) {
    SortedSet<Integer> cells = new TreeSet<>();
    for (String name : names) {
      List<Integer> own = groups.regions().get(name);
      if (own == null) {
        throw Region.unknown(source, "region", name, regionNames());
      }
      cells.addAll(own);
    }
    return new Region(source, grid, groups, origins, List.copyOf(cells));
  }

  /** All cells, whether or not they are in a group. */
  public Region whole() {
    return new Region(
        source, grid, groups, origins, IntStream.range(0, grid.cellCount()).boxed().toList());
  }

  /**
   * This mesh with every edge halved. Groups, cell types and curved shapes are kept, but a pyramid
   * also gives tetrahedra.
   */
  Mesh refined() {
    Refinement refinement = new Refinement(grid, geometry);
    Grid fine = refinement.grid();
    // New nodes on a true curve can reach across a thin cell.
    Orientation.checkCells(source, fine);
    return new Mesh(
        source, fine, refinement.groups(groups), refinement.geometry(), this, refinement.origins());
  }

  /** The mesh that this one was refined from; see {@link Region#origins()}. */
  public Optional<Mesh> coarser() {
    return Optional.ofNullable(coarser);
  }
}
