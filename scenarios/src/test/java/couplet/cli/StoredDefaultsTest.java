package couplet.cli;

import static couplet.cli.RunFolders.couplet;
import static couplet.cli.RunFolders.files;
import static couplet.cli.RunFolders.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run of the first release names no edition of the defaults, and keeps the first for good. */
class StoredDefaultsTest {
  private static final Path STORED = Path.of("src/test/promises/format-1/models");

  @Test
  void itKeepsItsEditionOverResumesAndCopies(@TempDir Path root) throws IOException {
    Path first = root.resolve("first");
    Path copy = root.resolve("copy");
    for (String file : files(STORED)) {
      Files.createDirectories(first.resolve(file).getParent());
      Files.copy(STORED.resolve(file), first.resolve(file));
    }
    assertRefusesTheSecond(first);
    for (List<?> command :
        List.of(
            List.of("resume", first),
            List.of("resume", first),
            List.of("resume", first, "--out", copy),
            List.of("resume", copy))) {
      assertThat(succeed(command).err()).containsOnlyOnce("(defaults = 1)");
    }
    assertThat(copy.resolve("scenario.conf")).content().contains("defaults=1");
    assertRefusesTheSecond(copy);
  }

  private static void assertRefusesTheSecond(Path folder) {
    Outcome outcome = couplet(List.of("resume", folder, "--set", "defaults=2"));
    assertThat(outcome.err()).contains("defaults was 1 and is now 2");
    assertThat(outcome.code()).isEqualTo(2);
  }
}
