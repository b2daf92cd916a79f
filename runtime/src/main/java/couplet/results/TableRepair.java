package couplet.results;

import couplet.checkpoint.DurableFiles;
import couplet.proto.v1.ResultMarks;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Makes a table and its backup begin with the rows that a checkpoint vouches for. What somebody
 * else has made of the table is set aside first.
 */
record TableRepair(Path folder, Table table, Consumer<String> notices) {
  private Path file() {
    return folder.resolve(table.fileName());
  }

  private Path backup() {
    return folder.resolve(table.backupName());
  }

  /** Puts the rows in place. They may lie in this folder or in another. */
  void restore(SavedRows rows) throws IOException {
    if (!SavedRows.holds(backup(), rows.mark())) {
      DurableFiles.replace(backup(), rows::copyTo);
    }
    if (SavedRows.holds(file(), rows.mark()) && onlyRowsFollow(rows.mark())) {
      return;
    }
    Optional<Path> aside = new SetAside(folder).copy(file());
    DurableFiles.replace(file(), new SavedRows(backup(), false, rows.mark())::copyTo);
    notices.accept(
        aside
                .map(place -> file() + " was changed, so it is set aside as " + place + ", and")
                .orElse(file() + " was removed or emptied, and is")
            + " written again as the run wrote it.");
  }

  /** Sets aside all that there is of a table whose rows cannot all be vouched for. */
  void salvage(Optional<SavedRows> rows) throws IOException {
    SetAside aside = new SetAside(folder);
    aside
        .copy(file())
        .ifPresent(
            place ->
                notices.accept(
                    file()
                        + " was changed, so it cannot be trusted. It is set aside as "
                        + place
                        + "."));
    aside.copy(backup());
    if (rows.isPresent()) {
      DurableFiles.replace(backup(), rows.get()::copyTo);
      DurableFiles.replace(file(), new SavedRows(backup(), false, rows.get().mark())::copyTo);
    }
  }

  /**
   * Whether all after a mark may be the run's later rows, and so is no note or sum of the user's.
   */
  private boolean onlyRowsFollow(ResultMarks.Table mark) throws IOException {
    try (InputStream in = Files.newInputStream(file())) {
      in.skipNBytes(mark.getBytes());
      return new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
          .lines()
          .allMatch(line -> line.isBlank() || Character.isDigit(line.charAt(0)));
    }
  }
}
