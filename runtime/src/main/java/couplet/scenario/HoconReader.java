package couplet.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.participant.TextDecoder;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parses HOCON whose includes come only from the scenario's files, relative to the including one.
 */
final class HoconReader
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final String OVERRIDE = "--set";
  private static final int DEEPEST_INCLUDE = 20;

  private final InputFiles files;

  /** The including files, outermost first, and last this one. */
  private final List<String> chain;

  private final String text;

  private HoconReader(InputFiles files, List<String> chain, String text) {
    this.files = files;
    this.chain = chain;
    this.text = text;
  }

  /**
   * The scenario with its includes, overrides and substitutions resolved.
   *
   * @param overrides each as {@code KEY=VALUE}; a later one wins
   */
  static Config read(ScenarioSource source, List<String> overrides) {
    String name = source.fileName();
    try {
      String text = source.text().orElseGet(() -> load(source.files(), name, "The scenario"));
      Config config = new HoconReader(source.files(), List.of(name), text).parse();
      for (String override : overrides) {
        config = override(source.files(), override).withFallback(config);
      }
      return config.resolve(ConfigResolveOptions.noSystem());
    } catch (ConfigException mistake) {
      String hint =
          mistake instanceof ConfigException.UnresolvedSubstitution
              ? "\nA substitution names another key of the scenario; the environment is not read."
              : "";
      throw new InputException(
          String.valueOf(mistake.getMessage()).replaceFirst(": (\\d+)(-\\d+)?: ", ":$1: ") + hint,
          mistake);
    }
  }

  private static Config override(InputFiles files, String assignment) {
    String[] sides = assignment.split("=", 2);
    String key;
    try {
      key = ConfigUtil.joinPath(ConfigUtil.splitPath(sides[0].strip()));
    } catch (ConfigException badKey) {
      throw new InputException(
          OVERRIDE + ": \"" + sides[0] + "\" is not a key. Write it as in time.end=2.", badKey);
    }
    String value = sides[1].strip();
    String hocon = isOneValue(files, value) ? value : ConfigUtil.quoteString(value);
    return new HoconReader(files, List.of(OVERRIDE), key + " = " + hocon).parse();
  }

  /**
   * A list, block or quoted string must parse. Other text is a string unless HOCON reads it all.
   */
  private static boolean isOneValue(InputFiles files, String value) {
    if (value.startsWith("[") || value.startsWith("{") || value.startsWith("\"")) {
      return true;
    }
    if (value.contains("#")
        || value.contains("//")
        || value.contains(",")
        || value.contains("\n")) {
      return false;
    }
    try {
      new HoconReader(files, List.of(OVERRIDE), "value = " + value).parse();
      return true;
    } catch (ConfigException notHocon) {
      return false;
    }
  }

  private static String load(InputFiles files, String path, String what) {
    try {
      return TextDecoder.decode(files.read(path));
    } catch (NoSuchFileException | FileNotFoundException missing) {
      throw new InputException(what + " \"" + path + "\" does not exist. Check its path.", missing);
    } catch (AccessDeniedException denied) {
      throw new InputException(
          what + " \"" + path + "\" cannot be read: permission denied.", denied);
    } catch (IOException | InvalidPathException failure) {
      throw new InputException(
          what + " \"" + path + "\" cannot be read: " + failure.getMessage() + ".", failure);
    }
  }

  private Config parse() {
    return ConfigFactory.parseString(
        text,
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(name())
            .setIncluder(this));
  }

  private String name() {
    return chain.get(chain.size() - 1);
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String what) {
    if (what.contains("://")) {
      throw notLocal(what);
    }
    String path;
    try {
      path =
          Path.of(name())
              .resolveSibling(what)
              .normalize()
              .toString()
              .replace(File.separatorChar, '/');
    } catch (InvalidPathException invalid) {
      throw new InputException(place(what) + ": \"" + what + "\" is not a path.", invalid);
    }
    List<String> longer = Stream.concat(chain.stream(), Stream.of(path)).toList();
    if (chain.contains(path) || chain.size() > DEEPEST_INCLUDE) {
      throw new InputException(
          place(what)
              + ": the includes go round in a circle: "
              + String.join(" -> ", longer)
              + ".");
    }
    return new HoconReader(files, longer, load(files, path, place(what) + ": the included file"))
        .parse()
        .root();
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File what) {
    return include(context, what.getPath());
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
    throw notLocal(what.toString());
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String what) {
    throw notLocal(what);
  }

  /** The library offers its own includer here, which would reach the network and the class path. */
  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  private InputException notLocal(String what) {
    return new InputException(
        place(what)
            + ": cannot include \""
            + what
            + "\": include reads local files only. Write include \"FILE\", with a path relative to this file.");
  }

  /** The library does not tell an includer the line, so it is looked up. */
  private String place(String what) {
    List<String> lines = text.lines().toList();
    // A URL arrives normalised, so only its end is sure to be as it was written.
    String ending = what.substring(what.lastIndexOf('/') + 1);
    return IntStream.range(0, lines.size())
        .filter(i -> lines.get(i).contains("include") && lines.get(i).contains(ending))
        .mapToObj(i -> name() + ":" + (i + 1))
        .findFirst()
        .orElse(name());
  }
}
