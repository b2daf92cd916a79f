package couplet.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The open result files of a run. Each row is flushed, so that the files can be followed. */
final class ResultFiles implements AutoCloseable {
  private final Writer probes;
  private final Writer steps;
  private final FieldFiles fields;

  ResultFiles(ResultFolder folder, List<String> probeColumns) throws IOException {
    probes = Files.newBufferedWriter(folder.resolve(ResultFolder.PROBES));
    steps = Files.newBufferedWriter(folder.resolve(ResultFolder.STEPS));
    fields = new FieldFiles(folder.resolve(ResultFolder.FIELDS));
    row(probes, probeColumns.stream());
    row(steps, Stream.of("step", "time", "dt", "iterations", "rejections", "residual", "seconds"));
  }

  void probes(double[] row) throws IOException {
    row(probes, Arrays.stream(row).boxed());
  }

  void step(StepRecord step) throws IOException {
    row(
        steps,
        Stream.of(
            step.step(),
            step.time(),
            step.size(),
            step.iterations(),
            step.rejections(),
            step.residual(),
            step.seconds()));
  }

  FieldFiles fields() {
    return fields;
  }

  /** No cell needs quotes, since the names of probes hold no commas. */
  private static void row(Writer file, Stream<?> cells) throws IOException {
    file.write(cells.map(Object::toString).collect(Collectors.joining(",", "", "\n")));
    file.flush();
  }

  @Override
  public void close() throws IOException {
    try (steps) {
      probes.close();
    }
  }
}
