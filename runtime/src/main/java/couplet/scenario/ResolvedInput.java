package couplet.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import couplet.participant.InputFiles;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;

/**
 * A scenario in one piece, with the files that it has read: all that is needed to run it again
 * elsewhere. Participants read through it from several threads.
 */
public final class ResolvedInput implements InputFiles {
  /** The first line of the text, by which it is known to be ours. */
  public static final String HEADER =
      "# The resolved input of a Couplet run. It runs again from this folder.";

  /** The folder of the copies, beside the text. */
  public static final String COPIES_FOLDER = "scenario-files";

  static final Key<SortedMap<String, String>> COPIES =
      Key.each("copies", Key.text("path"))
          .doc(
              "For a path in the scenario, the file that is read in its place. Couplet writes these into a run's scenario.conf.");

  private final Config config;
  private final InputFiles files;
  private final SortedMap<String, String> copies;
  private final Set<String> read = new ConcurrentSkipListSet<>();

  /**
   * The input as files.
   *
   * @param text the scenario
   * @param files the contents of the files that it reads, by their paths relative to it
   */
  public record Bundle(String text, SortedMap<String, byte[]> files) {}

  ResolvedInput(Config config, InputFiles files) {
    this.config = config;
    this.files = files;
    copies = Settings.of(config, files).get(COPIES);
  }

  Config config() {
    return config;
  }

  Settings settings() {
    return Settings.of(config, this);
  }

  @Override
  public byte[] read(String path) throws IOException {
    byte[] bytes = files.read(copies.getOrDefault(path, path));
    read.add(path);
    return bytes;
  }

  /** The text, and copies of the files that have been read so far. */
  public Bundle bundle() throws IOException {
    SortedMap<String, String> names = new TreeMap<>();
    SortedMap<String, byte[]> contents = new TreeMap<>();
    for (String path : List.copyOf(read)) {
      String name =
          COPIES_FOLDER + "/" + (names.size() + 1) + "-" + path.replaceAll(".*[/\\\\]", "");
      names.put(path, name);
      contents.put(name, read(path));
    }
    ConfigObject root = config.root().withoutKey(COPIES.name());
    if (!names.isEmpty()) {
      root = root.withValue(COPIES.name(), ConfigValueFactory.fromMap(names));
    }
    return new Bundle(
        HEADER
            + "\n"
            + root.render(ConfigRenderOptions.concise().setFormatted(true).setJson(false)),
        contents);
  }
}
