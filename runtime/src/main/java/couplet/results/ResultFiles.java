package couplet.results;

import couplet.checkpoint.DurableFiles;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ResultMarks;
import couplet.run.StepRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The open result files of a run. */
final class ResultFiles {
  private final ResultFolder folder;
  private final List<String> probeColumns;
  private final TableFile probes;
  private final TableFile steps;
  private final TableFile balances;
  private final FieldFiles fields;

  /** Starts the files, or goes on from a checkpoint whose tables have been put in place. */
  ResultFiles(ResultFolder folder, List<String> probeColumns, Optional<ResumePoint> from)
      throws IOException {
    this.folder = folder;
    this.probeColumns = probeColumns;
    probes = open(Table.PROBES, probeColumns, from);
    steps = open(Table.STEPS, StepTable.COLUMNS, from);
    balances = open(Table.BALANCES, Balances.COLUMNS, from);
    fields =
        new FieldFiles(
            folder.resolve(ResultFolder.FIELDS),
            from.map(point -> point.checkpoint().getResults().getFramesList()).orElse(List.of()));
    DurableFiles.syncFolder(folder.path());
  }

  private TableFile open(Table table, List<String> columns, Optional<ResumePoint> from)
      throws IOException {
    ResultMarks.Table kept =
        from.flatMap(point -> point.rows(table))
            .map(SavedRows::mark)
            .orElse(ResultMarks.Table.getDefaultInstance());
    TableFile file = new TableFile(folder.path(), table, kept);
    if (kept.getBytes() == 0) {
      file.add(columns.stream());
    }
    return file;
  }

  void probes(double[] row) throws IOException {
    probes.add(Arrays.stream(row).boxed());
  }

  void step(StepRecord step) throws IOException {
    steps.add(StepTable.row(step));
  }

  void balances(List<List<Object>> rows) throws IOException {
    for (List<Object> row : rows) {
      balances.add(row.stream());
    }
  }

  FieldFiles fields() {
    return fields;
  }

  /** Waits until the results up to the last accepted step are on the disk, and marks their end. */
  ResultMarks.Builder sync(int step) throws IOException {
    probes.sync();
    steps.sync();
    balances.sync();
    return markTables().toBuilder().addAllFrames(fields.sync(step));
  }

  /** Marks the end of the tables. */
  ResultMarks markTables() {
    return ResultMarks.newBuilder()
        .setProbes(probes.mark())
        .setSteps(steps.mark())
        .setBalances(balances.mark())
        .build();
  }

  /** Closes the files, and finds their rows up to a checkpoint. */
  ResumePoint closeAt(Checkpoint checkpoint) throws IOException {
    closeTables();
    return ResumePoint.in(folder.path(), checkpoint, List::of);
  }

  /** Opens closed files again, as they were at a checkpoint. */
  ResultFiles reopen(ResumePoint point, Consumer<String> notices) throws IOException {
    point.restoreTables(folder.path(), notices);
    for (Path file : folder.ownFiles().framesAfter(point.checkpoint())) {
      Files.delete(file);
    }
    return new ResultFiles(folder, probeColumns, Optional.of(point));
  }

  /** Closes the files. A table that somebody has saved over during the run is written again. */
  void close(Consumer<String> notices) throws IOException {
    closeTables();
    for (Table table : Table.values()) {
      ResultMarks.Table mark = table.markIn(markTables());
      if (!SavedRows.holds(folder.resolve(table.fileName()), mark)) {
        Optional<SavedRows> rows = SavedRows.find(folder.path(), table, mark);
        if (rows.isPresent()) {
          new TableRepair(folder.path(), table, notices).restore(rows.get());
        }
      }
    }
  }

  private void closeTables() throws IOException {
    try (steps;
        balances) {
      probes.close();
    }
  }
}
