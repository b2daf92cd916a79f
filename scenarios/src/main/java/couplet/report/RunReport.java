package couplet.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import couplet.participant.InputException;
import couplet.results.ResultFolder;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The page of one run, made from nothing but the files in its folder. */
public final class RunReport {
  private static final int FRAMES_IN_HASTE = 12;

  private interface Reading {
    JsonElement of(Path file) throws IOException;
  }

  private final Path folder;
  private final JsonObject data = new JsonObject();
  private final JsonArray problems = new JsonArray();

  private RunReport(Path folder) {
    this.folder = folder;
  }

  /**
   * Writes or replaces the page, and gives its path. A file that cannot be read is named on it.
   *
   * @throws InputException if the folder holds no run
   */
  public static Path write(Path folder) throws IOException {
    return write(folder, Films.MOST_FRAMES);
  }

  private static Path write(Path folder, int mostFrames) throws IOException {
    if (Stream.of("summary.json", "probes.csv", "steps.csv")
        .map(folder::resolve)
        .noneMatch(Files::isRegularFile)) {
      throw new InputException(
          "There is no run to report on in \""
              + folder
              + "\": it holds no summary.json, probes.csv or steps.csv. "
              + (Files.exists(folder.resolve("compare.csv"))
                  ? "The page of a comparison is written by \"couplet compare\" itself."
                  : "Name the results folder of a run."));
    }
    Path page = folder.resolve(ResultFolder.REPORT);
    Page.write(
        page,
        new RunReport(folder).read(mostFrames),
        "raster.js",
        "fields.js",
        "graph.js",
        "run.js");
    return page;
  }

  /** The same with few frames, for a user who is waiting for the process to end. */
  public static Path writeInHaste(Path folder) throws IOException {
    return write(folder, FRAMES_IN_HASTE);
  }

  private JsonObject read(int mostFrames) throws IOException {
    data.addProperty("name", String.valueOf(folder.toAbsolutePath().normalize().getFileName()));
    add("summary", "summary.json", RunReport::summary);
    add("probes", "probes.csv", CsvHistories::histories);
    add("steps", "steps.csv", CsvHistories::histories);
    add("balances", "balances.csv", CsvHistories::balances);
    add("fields", "fields", fields -> Films.read(fields, mostFrames));
    data.add("problems", problems);
    return data;
  }

  private void add(String key, String name, Reading reading) throws IOException {
    try {
      if (Files.exists(folder.resolve(name))) {
        data.add(key, reading.of(folder.resolve(name)));
      }
    } catch (ClosedByInterruptException interrupt) {
      throw interrupt;
    } catch (IOException | RuntimeException unreadable) {
      problems.add(name + " could not be read: " + unreadable.getMessage());
    }
  }

  /** Strictly, so that no NaN gets into the page's JSON. */
  private static JsonElement summary(Path file) throws IOException {
    return new GsonBuilder()
        .setStrictness(Strictness.STRICT)
        .create()
        .fromJson(Files.readString(file), JsonObject.class);
  }
}
