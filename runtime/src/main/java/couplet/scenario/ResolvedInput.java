package couplet.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import couplet.participant.InputFiles;
import couplet.participant.Key;
import couplet.participant.Limit;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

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

  /**
   * For a path in the scenario, the copy that is read in its place. Only {@link #bundle} writes
   * this block, so it is taken out before the keys are checked.
   */
  private static final Key<SortedMap<String, String>> COPIES =
      Key.each(COPIES_FOLDER, Key.text("path"));

  private final Config config;
  private final ScenarioSource source;
  private final List<String> overrides;

  /** Kept, so that a participant that is built again finds each file as it first was. */
  private final Map<String, byte[]> loaded = new HashMap<>();

  private final SortedMap<String, String> copies;
  private final Set<String> read = new ConcurrentSkipListSet<>();

  /**
   * The input as files.
   *
   * @param text the scenario
   * @param files the contents of the files that it reads, by their paths relative to it
   */
  public record Bundle(String text, SortedMap<String, byte[]> files) {}

  ResolvedInput(ScenarioSource source, List<String> overrides) {
    this.source = source;
    this.overrides = overrides;
    InputFiles texts = path -> load(path, Limit.SCENARIO_BYTES);
    Config whole =
        HoconReader.read(new ScenarioSource(source.fileName(), texts, source.text()), overrides);
    config = whole.withoutPath(COPIES.name());
    checkCount(Limit.PARAMETERS, "parameters");
    checkCount(Limit.PARTICIPANTS, "participants");
    checkCount(Limit.PROBES, "probes");
    copies = SettingsAccess.root(whole, texts).get(COPIES);
  }

  private void checkCount(Limit limit, String key) {
    if (config.root().get(key) instanceof ConfigObject block) {
      limit.check(block.size(), source.fileName() + ": there are " + block.size() + " " + key);
    }
  }

  /** Where it was read from. */
  public ScenarioSource source() {
    return source;
  }

  /** Each as {@code KEY=VALUE}. */
  public List<String> overrides() {
    return overrides;
  }

  Config config() {
    return config;
  }

  Settings settings() {
    return SettingsAccess.root(config, this);
  }

  @Override
  public byte[] read(String path) throws IOException {
    return read(path, Limit.FILE_BYTES);
  }

  @Override
  public byte[] read(String path, Limit size) throws IOException {
    byte[] bytes = load(copies.getOrDefault(path, path), size);
    read.add(path);
    return bytes;
  }

  /**
   * A file for a node that reads the same source. A node gets no file that the scenario does not
   * name.
   *
   * @param stored its path among the source's files
   */
  public byte[] lend(String stored) throws IOException {
    for (String path : texts(config.root()).toList()) {
      if (copies.getOrDefault(path, path).equals(stored)) {
        read(path);
      }
    }
    synchronized (loaded) {
      return Optional.ofNullable(loaded.get(stored))
          .orElseThrow(() -> new NoSuchFileException(stored));
    }
  }

  private static Stream<String> texts(ConfigValue value) {
    if (value instanceof ConfigObject block) {
      return block.values().stream().flatMap(ResolvedInput::texts);
    }
    return value instanceof ConfigList list
        ? list.stream().flatMap(ResolvedInput::texts)
        : Stream.of(String.valueOf(value.unwrapped()));
  }

  private byte[] load(String stored, Limit size) throws IOException {
    synchronized (loaded) {
      byte[] bytes = loaded.get(stored);
      if (bytes == null) {
        bytes = source.files().read(stored, size);
        loaded.put(stored, bytes);
      }
      return bytes;
    }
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
    ConfigObject root = config.root();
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
