package couplet.promises;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** A file of promises, one on each line. Lines may be added to it, but never changed or removed. */
public final class Pin {
  static final Path FOLDER = Path.of("src/test/promises");

  private Pin() {}

  /** Holds the product's lines against the file's. */
  public static void check(String name, Collection<String> lines) throws IOException {
    SortedSet<String> current = new TreeSet<>(lines);
    Path pinned = FOLDER.resolve(name);
    Path proposed = Files.createDirectories(Path.of("target/promises")).resolve(name);
    Files.writeString(proposed, String.join("\n", current) + "\n");
    List<String> promised = Files.readAllLines(pinned);

    assertThat(promised.stream().filter(line -> !current.contains(line)))
        .as("promises of %s that are broken", pinned)
        .isEmpty();
    assertThat(current.stream().filter(line -> !promised.contains(line)))
        .as("new lines; if they are to be kept for good, copy %s to %s", proposed, pinned)
        .isEmpty();
  }
}
