package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The times at which the tables of a scenario's participants turn. A step sees a table only at its
 * ends, so under error control it must end there, or a whole pulse could pass within it.
 */
@API(status = INTERNAL)
public final class TableCorners {
  /** A row is no corner if a straight line misses it by less than this share of the range. */
  private static final double SHARE_OF_RANGE = 0.02;

  private final List<DoubleUnaryOperator> tables;

  private TableCorners(List<DoubleUnaryOperator> tables) {
    this.tables = tables;
  }

  /** Those of the scenario that holds a block; none under the first edition of the defaults. */
  public static TableCorners of(Settings block) {
    return new TableCorners(
        block.block().scope().root().member(Scope.PARTICIPANTS).stream()
            .filter(participants -> !Defaults.first(block))
            .flatMap(TableCorners::within)
            .distinct()
            .map(table -> table.corners(SHARE_OF_RANGE))
            .toList());
  }

  private static Stream<TimeSeries> within(Setting setting) {
    if (setting.isList()) {
      return setting.elements("a list").stream().flatMap(TableCorners::within);
    }
    if (setting.isBlock()
        && setting.member(TimeTable.TABLE.name()).filter(file -> !file.isBlock()).isEmpty()) {
      return setting.members(NestedKinds.BLOCK).values().stream().flatMap(TableCorners::within);
    }
    // Many values are plain words. A mistake in a formula is reported by the reader of its key.
    return new Mistakes()
        .attempt(() -> PlainKinds.expression().read(setting)).stream()
            .flatMap(expression -> expression.tables().stream());
  }

  /** The first one after a time; infinity if there is none. */
  public double after(double time) {
    return tables.stream()
        .mapToDouble(table -> table.applyAsDouble(time))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
