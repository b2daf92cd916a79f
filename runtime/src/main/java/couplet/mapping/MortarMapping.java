package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Defaults;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;

/**
 * The dual mortar method (Kloeppel, Popp, Kuettler and Wall, 2011), with the multipliers condensed.
 *
 * @param gap how far apart the grids may be
 * @param sourceIsMaster whether the multipliers live on the target
 * @param firstEdition whether {@link Creases} get no treatment, and all pieces one rule
 */
record MortarMapping(Gap gap, boolean sourceIsMaster, boolean firstEdition) implements Mapping {
  private static final Key<String> MASTER =
      Key.choice("master", "source", "target")
          .orElse("source")
          .doc(
              "The side without multipliers. The source gives the consistent data and takes the conservative, as a structure does.");

  @Override
  public String name() {
    return "mortar";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(Gap.KEY, Coverage.PARTIAL, MASTER);
  }

  @Override
  public Mapping configured(Settings block) {
    return new DeclaredMapping(
        new MortarMapping(Gap.of(block), block.get(MASTER).equals("source"), Defaults.first(block)),
        block);
  }

  @Override
  public SparseMatrix weights(Grid source, Grid target) {
    Sources.requireCells(source, "source", this);
    Sources.requireCells(target, "target", this);
    requireDimension(source, CellTree.dimension(target));
    requireDimension(target, CellTree.dimension(source));
    Sources.points(source);
    SparseMatrix forward = DualProjection.between(source, target, gap, firstEdition);
    if (sourceIsMaster) {
      return forward;
    }
    // The constraint is s = B t, but s is given. From t = F s, correct once: t += F (s - B t).
    SparseMatrix back = DualProjection.between(target, source, gap, firstEdition);
    return forward.scaled(2).plus(forward.times(back.times(forward)).scaled(-1));
  }

  private static void requireDimension(Grid grid, int dimension) {
    if (Arrays.stream(grid.types()).anyMatch(type -> type.shape().dimension() != dimension)) {
      throw new InputException(
          "the mapping \"mortar\" needs cells of one dimension on both sides, such as two boundaries or two volumes. Use the mapping \"projection\" or \"rbf\".");
    }
  }
}
