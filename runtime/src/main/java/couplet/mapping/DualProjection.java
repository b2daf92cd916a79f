package couplet.mapping;

import couplet.fem.Quadrature;
import couplet.linalg.SparseMatrix;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Assembles the mortar projection D^-1 M from a master grid to a slave grid. */
final class DualProjection {
  /** A cell whose segments miss or repeat more than this share of it is integrated as a whole. */
  private static final double COVER_TOLERANCE = 0.1;

  /** Weights below this are round-off, as where cells only touch. */
  private static final double NEGLIGIBLE = 1e-14;

  private static final int WHOLE_CELL_DEGREE = 7;

  private final CellTree masters;
  private final Grid slave;
  private final EdgeShift shift;
  private final boolean firstEdition;
  private final Map<List<CellType>, Rules> rules = new HashMap<>();

  private record Rules(Quadrature usual, Quadrature fine) {}

  private DualProjection(Grid master, Grid slave, boolean firstEdition) {
    this.firstEdition = firstEdition;
    masters = new CellTree(master);
    this.slave = slave;
    shift = EdgeShift.of(slave);
  }

  /** The weights, with a row for each of the slave's points. */
  static SparseMatrix between(Grid master, Grid slave, Gap gap, boolean firstEdition) {
    return new DualProjection(master, slave, firstEdition).assemble(gap);
  }

  private SparseMatrix assemble(Gap gap) {
    Creases creases = firstEdition ? Creases.none(slave) : Creases.of(slave);
    CellTree.Foot[] feet = gap.feet(masters, slave);
    double[] diagonal = new double[slave.pointCount()];
    SparseMatrix.Builder mixed =
        SparseMatrix.builder(slave.pointCount(), masters.grid().pointCount());
    for (int cell = 0; cell < slave.cellCount(); cell++) {
      double distance = 0;
      for (int point : slave.cells()[cell]) {
        distance = Math.max(distance, feet[point].distance());
      }
      Optional<DualCell.Rows> rows = integrate(cell, distance).rows();
      if (rows.isPresent()) {
        rows.get().addTo(diagonal, mixed, slave.cells()[cell]);
        creases.note(cell, rows.get());
      }
    }
    for (int point = 0; point < diagonal.length; point++) {
      if (!(diagonal[point] > 0)) {
        throw new InputException(
            "the mapping \"mortar\" finds no sound cell at the point "
                + Arrays.toString(slave.point(point))
                + ". Repair the mesh there, or use the mapping \"projection\".");
      }
    }
    return shift.toNodal(slave, divided(creases.corrected(mixed.build(), diagonal), diagonal));
  }

  private DualCell integrate(int cell, double distance) {
    CellType type = slave.types()[cell];
    double size = CellTree.size(slave, cell);
    Segments segments = new Segments(slave, cell, masters);
    DualCell dual = new DualCell(type, shift);
    // Between its nodes a straight cell stands off a curved master.
    boolean volume = type.shape().dimension() == slave.dimension();
    for (int master :
        masters.near(slave, cell, volume ? 0 : 2 * distance + Gap.USUAL.share() * size)) {
      Rules both = rules(type, masters.grid().types()[master]);
      segments.integrate(master, both.usual(), firstEdition ? both.usual() : both.fine(), dual);
    }
    return Math.abs(segments.cover() - 1) <= COVER_TOLERANCE && dual.sound() ? dual : whole(cell);
  }

  /** Integrates by the cell's own rule, with the master's value at the nearest point. */
  private DualCell whole(int index) {
    double[] origin = Points.of(slave, slave.cells()[index][0]);
    Cell cell = Cell.of(slave, index, origin);
    DualCell dual = new DualCell(cell.type(), shift);
    Quadrature rule = Quadrature.of(cell.type().shape(), WHOLE_CELL_DEGREE);
    for (int q = 0; q < rule.size(); q++) {
      double[] reference = rule.points()[q];
      CellTree.Foot foot = masters.nearest(Points.sum(origin, 1, cell.position(reference)));
      double weight = rule.weights()[q] * cell.density(reference);
      dual.add(
          weight,
          cell.values(reference),
          dual.columns(masters.grid().cells()[foot.cell()]),
          Cell.of(masters.grid(), foot.cell(), origin).values(foot.reference()));
    }
    return dual;
  }

  private Rules rules(CellType one, CellType other) {
    return rules.computeIfAbsent(
        List.of(one, other),
        pair -> new Rules(Simplices.rule(one, other), Simplices.fineRule(one, other)));
  }

  private static SparseMatrix divided(SparseMatrix mixed, double[] diagonal) {
    SparseMatrix.Builder weights = SparseMatrix.builder(mixed.rows(), mixed.columns());
    for (int row = 0; row < mixed.rows(); row++) {
      for (int k = mixed.rowStart()[row]; k < mixed.rowStart()[row + 1]; k++) {
        double weight = mixed.values()[k] / diagonal[row];
        if (!(Math.abs(weight) <= NEGLIGIBLE)) {
          weights.add(row, mixed.columnIndex()[k], weight);
        }
      }
    }
    return weights.build();
  }
}
