package couplet.results;

import couplet.run.StepRecord;
import java.util.List;
import java.util.stream.Stream;

/** The columns of {@code steps.csv}. A double's text gives back the same double. */
final class StepTable {
  static final List<String> COLUMNS =
      List.of("step", "time", "dt", "iterations", "rejections", "residual", "seconds");

  private StepTable() {}

  static Stream<Number> row(StepRecord step) {
    return Stream.of(
        step.step(),
        step.time(),
        step.dt(),
        step.iterations(),
        step.rejections(),
        step.residual(),
        step.seconds());
  }

  /** The linear iterations of all steps come from a checkpoint, since they have no column. */
  static StepRecord parse(List<String> row, List<Integer> linearIterations) {
    int step = Integer.parseInt(row.get(0));
    return new StepRecord(
        step,
        Double.parseDouble(row.get(1)),
        Double.parseDouble(row.get(2)),
        Integer.parseInt(row.get(3)),
        Integer.parseInt(row.get(4)),
        Double.parseDouble(row.get(5)),
        Double.parseDouble(row.get(6)),
        step <= linearIterations.size() ? linearIterations.get(step - 1) : 0);
  }
}
