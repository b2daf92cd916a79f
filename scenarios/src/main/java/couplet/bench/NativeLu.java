package couplet.bench;

import couplet.linalg.SparseMatrix;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** MUMPS or UMFPACK, run as a process through its driver in benchmarks/lu. */
record NativeLu(Path driver, String setting) implements Contender {
  @Override
  public String title() {
    return driver.getFileName().toString().toUpperCase(Locale.ROOT) + ", " + setting;
  }

  @Override
  public Measurement measure(LinearSystem system, int repeats) {
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      Path input = Files.write(folder.resolve("system.bin"), encode(system));
      Path output = folder.resolve("solution.bin");
      double[] figures = run(input, output, repeats);
      double[] solution = new double[system.size()];
      ByteBuffer.wrap(Files.readAllBytes(output))
          .order(ByteOrder.nativeOrder())
          .asDoubleBuffer()
          .get(solution);
      return new Measurement(
          figures[0], figures[1], figures[2], (long) figures[3], system.residual(solution));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private double[] run(Path input, Path output, int repeats) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                driver.toString(),
                input.toString(),
                output.toString(),
                setting,
                Integer.toString(repeats))
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    builder.environment().put("SCOTCH_PTHREAD_NUMBER", "1");
    // Freed memory stays with the process, as in the JVM, so refactoring meets no page faults.
    builder.environment().put("MALLOC_MMAP_MAX_", "0");
    builder.environment().put("MALLOC_TRIM_THRESHOLD_", Long.toString(1L << 40));
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(title() + " failed with exit code " + process.exitValue());
    }
    return Arrays.stream(printed.trim().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static byte[] encode(LinearSystem system) {
    SparseMatrix byColumns = system.matrix().transposed();
    int bytes =
        3 * Integer.BYTES + (Integer.BYTES + Double.BYTES) * (system.size() + byColumns.nonZeros());
    ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    buffer.putInt(system.size()).putInt(byColumns.nonZeros());
    Arrays.stream(byColumns.rowStart()).forEach(buffer::putInt);
    Arrays.stream(byColumns.columnIndex()).forEach(buffer::putInt);
    Arrays.stream(byColumns.values()).forEach(buffer::putDouble);
    Arrays.stream(system.rightSide()).forEach(buffer::putDouble);
    return buffer.array();
  }
}
