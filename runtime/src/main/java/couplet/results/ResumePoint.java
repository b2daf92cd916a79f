package couplet.results;

import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ResultMarks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A checkpoint, and what can be had of the tables as they were when it was written.
 *
 * @param tables without those of which nothing can be vouched for
 */
record ResumePoint(Checkpoint checkpoint, Map<Table, SavedRows> tables) {
  /**
   * Reads a folder, and changes nothing in it.
   *
   * @param earlier the marks of older checkpoints, newest first. They are asked for only if a table
   *     is not whole, since they may vouch for its beginning.
   */
  static ResumePoint in(Path folder, Checkpoint checkpoint, Supplier<List<ResultMarks>> earlier) {
    Map<Table, SavedRows> tables = new EnumMap<>(Table.class);
    for (Table table : Table.values()) {
      SavedRows.find(folder, table, table.markIn(checkpoint.getResults()))
          .or(
              () ->
                  earlier.get().stream()
                      .flatMap(marks -> SavedRows.find(folder, table, table.markIn(marks)).stream())
                      .findFirst())
          .ifPresent(rows -> tables.put(table, rows));
    }
    return new ResumePoint(checkpoint, tables);
  }

  Optional<SavedRows> rows(Table table) {
    return Optional.ofNullable(tables.get(table));
  }

  /** Whether a table has all its rows up to the checkpoint. */
  boolean whole(Table table) {
    return rows(table)
        .map(SavedRows::mark)
        .equals(Optional.of(table.markIn(checkpoint.getResults())));
  }

  /** The tables that have not. */
  List<Table> incomplete() {
    return Stream.of(Table.values()).filter(table -> !whole(table)).toList();
  }

  /** Makes the tables of a folder, which may be another, begin with these rows. */
  void restoreTables(Path folder, Consumer<String> notices) throws IOException {
    for (Table table : Table.values()) {
      TableRepair repair = new TableRepair(folder, table, notices);
      if (whole(table)) {
        repair.restore(rows(table).orElseThrow());
      } else {
        repair.salvage(rows(table));
      }
    }
  }
}
