package couplet.compare;

import couplet.participant.InputException;
import couplet.results.ResultFolder;
import couplet.text.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder of a comparison's results. It removes no file that a comparison did not write. */
public final class RankingFolder {
  private static final String TABLE = "compare.csv";
  private static final String STRATEGIES = "strategies";
  private static final String HEADER =
      "# A strategy from couplet compare. Paste it at the end of the scenario.";

  private final Path path;

  /**
   * Makes the folder, so that a bad one shows before the runs. An earlier comparison stays until
   * {@link #write}.
   *
   * @throws InputException if the results may not or cannot go there
   */
  public RankingFolder(Path path, boolean overwrite, List<Strategy> strategies) {
    this.path = path;
    if (Files.exists(path.resolve("summary.json"))) {
      throw new InputException(
          "The folder \""
              + path
              + "\" holds the results of a run, whose report would be lost. Choose another with --out.");
    }
    if (!overwrite
        && (Files.exists(path.resolve(TABLE))
            || Files.isRegularFile(path.resolve(ResultFolder.REPORT)))) {
      throw new InputException(
          "The folder \""
              + path
              + "\" holds earlier results. Pass --overwrite to replace them, or choose another folder with --out.");
    }
    try {
      Files.createDirectories(path.resolve(STRATEGIES));
      for (Strategy strategy : strategies) {
        Path file = fileOf(strategy);
        if (Files.exists(file) && !isOurs(file)) {
          throw new InputException(
              "The results would replace \""
                  + file
                  + "\", which no comparison has written. Choose another folder with --out.");
        }
      }
    } catch (IOException failure) {
      throw new InputException(
          "Cannot write results to \""
              + path
              + "\": it must be a writable folder. Choose another with --out.",
          failure);
    }
  }

  /** Writes the table, and a file of settings for each strategy. */
  public void write(Ranking ranking) throws IOException {
    try (Stream<Path> files = Files.list(path.resolve(STRATEGIES))) {
      for (Path file : files.toList()) {
        if (isOurs(file)) {
          Files.delete(file);
        }
      }
    }
    if (Files.isRegularFile(path.resolve(ResultFolder.REPORT))) {
      Files.delete(path.resolve(ResultFolder.REPORT));
    }
    Files.writeString(path.resolve(TABLE), String.join("\n", ranking.csv()) + "\n");
    for (Row row : ranking.rows()) {
      Files.writeString(
          fileOf(row.strategy()), HEADER + "\n" + String.join("\n", row.strategy().lines()) + "\n");
    }
  }

  private Path fileOf(Strategy strategy) {
    return path.resolve(STRATEGIES)
        .resolve(strategy.name().replaceAll("[^\\p{L}\\p{M}\\p{N} _.-]", "_") + ".conf");
  }

  private static boolean isOurs(Path file) throws IOException {
    return Files.isRegularFile(file)
        && file.toString().endsWith(".conf")
        && TextDecoder.decode(Files.readAllBytes(file)).startsWith(HEADER);
  }
}
