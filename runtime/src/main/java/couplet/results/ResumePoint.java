package couplet.results;

import couplet.checkpoint.DamagedException;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ResultMarks;
import couplet.run.StepRecord;
import java.util.List;
import java.util.stream.Stream;

/** A checkpoint, and the tables as they were when it was written. */
@SuppressWarnings("ArrayRecordComponent")
record ResumePoint(Checkpoint checkpoint, byte[] probes, byte[] steps, byte[] balances) {
  static ResumePoint in(ResultFolder folder, Checkpoint checkpoint) throws DamagedException {
    ResultMarks marks = checkpoint.getResults();
    return new ResumePoint(
        checkpoint,
        TableFile.upTo(folder.resolve(ResultFolder.PROBES), marks.getProbes()),
        TableFile.upTo(folder.resolve(ResultFolder.STEPS), marks.getSteps()),
        TableFile.upTo(folder.resolve(ResultFolder.BALANCES), marks.getBalances()));
  }

  List<String> probeColumns() {
    return TableFile.header(probes);
  }

  Stream<double[]> probeRows() {
    return TableFile.rows(probes)
        .map(row -> row.stream().mapToDouble(Double::parseDouble).toArray());
  }

  Stream<StepRecord> stepRows() {
    return TableFile.rows(steps)
        .map(row -> StepTable.parse(row, checkpoint.getResults().getLinearIterationsList()));
  }
}
