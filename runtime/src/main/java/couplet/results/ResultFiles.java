package couplet.results;

import couplet.checkpoint.DamagedException;
import couplet.checkpoint.DurableFiles;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ResultMarks;
import couplet.run.StepRecord;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The open result files of a run. */
final class ResultFiles implements AutoCloseable {
  private final ResultFolder folder;
  private final TableFile probes;
  private final TableFile steps;
  private final TableFile balances;
  private final FieldFiles fields;

  /** Starts the files, or goes on with them from a checkpoint. */
  ResultFiles(ResultFolder folder, List<String> probeColumns, Optional<ResumePoint> from)
      throws IOException {
    this.folder = folder;
    probes =
        new TableFile(
            folder.resolve(ResultFolder.PROBES), from.map(ResumePoint::probes).orElse(new byte[0]));
    steps =
        new TableFile(
            folder.resolve(ResultFolder.STEPS), from.map(ResumePoint::steps).orElse(new byte[0]));
    balances =
        new TableFile(
            folder.resolve(ResultFolder.BALANCES),
            from.map(ResumePoint::balances).orElse(new byte[0]));
    fields =
        new FieldFiles(
            folder.resolve(ResultFolder.FIELDS),
            from.map(point -> point.checkpoint().getResults().getFramesList()).orElse(List.of()));
    if (from.isEmpty()) {
      probes.add(probeColumns.stream());
      steps.add(StepTable.COLUMNS.stream());
      balances.add(Balances.COLUMNS.stream());
      DurableFiles.syncFolder(folder.path());
    }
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
    return ResultMarks.newBuilder()
        .setProbes(probes.sync())
        .setSteps(steps.sync())
        .setBalances(balances.sync())
        .addAllFrames(fields.sync(step));
  }

  /** Marks the end of the tables, while there is no frame yet. */
  ResultMarks markTables() {
    return ResultMarks.newBuilder()
        .setProbes(probes.mark())
        .setSteps(steps.mark())
        .setBalances(balances.mark())
        .build();
  }

  /** Closes these files, and opens them again as they were at a checkpoint. */
  ResultFiles rewind(Checkpoint checkpoint) throws IOException {
    close();
    try {
      ResumePoint point = ResumePoint.in(folder, checkpoint);
      folder.ownFiles().keepFrames(checkpoint.getResults().getFramesList());
      return new ResultFiles(folder, List.of(), Optional.of(point));
    } catch (DamagedException damaged) {
      throw new IOException(damaged.getMessage(), damaged);
    }
  }

  @Override
  public void close() throws IOException {
    try (steps;
        balances) {
      probes.close();
    }
  }
}
