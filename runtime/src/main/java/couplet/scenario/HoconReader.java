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
import com.typesafe.config.ConfigValueFactory;
import couplet.participant.Defaults;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.participant.Limit;
import couplet.text.TextDecoder;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parses HOCON whose includes come only from the scenario's files, relative to the including one.
 */
final class HoconReader
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final String OVERRIDE = "--set";

  /** The library's advice, which does not hold here: every file is read as HOCON. */
  private static final String NO_REMEDY =
      ", or you may be able to rename the file .properties rather than .conf";

  private static final Pattern DECIMAL_COMMA = Pattern.compile("[=:]\\s*(-?\\d+,\\d+)");

  /** What a file and all that it includes have used of their limits. */
  private static final class Tally {
    int includes;
    long characters;
  }

  private final InputFiles files;

  /** The including files, outermost first, and last this one. */
  private final List<String> chain;

  private final String text;

  private final Tally tally;

  private HoconReader(InputFiles files, List<String> chain, String text) {
    this(files, chain, text, new Tally());
  }

  private HoconReader(InputFiles files, List<String> chain, String text, Tally tally) {
    this.tally = tally;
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
      int edition = text.startsWith(ResolvedInput.HEADER) ? Defaults.FIRST : Defaults.LATEST;
      if (!config.root().containsKey(Defaults.KEY.name())) {
        config =
            config
                .withValue(Defaults.KEY.name(), ConfigValueFactory.fromAnyRef(edition))
                .root()
                .withOrigin(config.origin())
                .toConfig();
      }
      Expansion.check(config.root(), name);
      return config.resolve(ConfigResolveOptions.noSystem());
    } catch (StackOverflowError deep) {
      // Levels that are each within the limit can still add up, across includes and dotted keys.
      throw Limit.NESTING.exceeded(name + ": the scenario is nested too deeply");
    } catch (ConfigException mistake) {
      throw new InputException(
          String.valueOf(mistake.getMessage())
                  .replaceFirst(": (\\d+)(-\\d+)?: ", ":$1: ")
                  .replace(NO_REMEDY, "")
              + hint(mistake),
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
      return TextDecoder.decode(files.read(path, Limit.SCENARIO_BYTES));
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

  private static String hint(ConfigException mistake) {
    if (mistake instanceof ConfigException.UnresolvedSubstitution) {
      return "\nA substitution names another key of the scenario; the environment is not read.";
    }
    return mistake instanceof ConfigException.WrongType
        ? "\nA key here or on the line before may lack its value, or a comma may be missing."
        : "";
  }

  private Config parse() {
    tally.characters += text.length();
    Limit.SCENARIO_BYTES.check(tally.characters, name() + ": the scenario is too large");
    if (text.indexOf(0) >= 0 || text.startsWith("{\\rtf")) {
      throw new InputException(name() + ": this is not plain text. Save it as text, in UTF-8.");
    }
    try {
      return parse(HoconText.clean(name(), text));
    } catch (ConfigException.Parse mistake) {
      checkDecimalComma(mistake);
      throw mistake;
    }
  }

  /** The parser stumbles over the digits after such a comma, on their line or the next. */
  private void checkDecimalComma(ConfigException mistake) {
    if (name().equals(OVERRIDE) || mistake.origin() == null) {
      return;
    }
    List<String> lines = text.lines().limit(Math.max(0, mistake.origin().lineNumber())).toList();
    for (int i = Math.max(0, lines.size() - 2); i < lines.size(); i++) {
      Matcher number = DECIMAL_COMMA.matcher(lines.get(i));
      if (number.find()) {
        throw new InputException(
            name()
                + ":"
                + (i + 1)
                + ": "
                + number.group(1)
                + " has a comma. Write decimals with a point, and no mark between thousands.",
            mistake);
      }
    }
  }

  private Config parse(String clean) {
    return ConfigFactory.parseString(
        clean,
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
              .resolveSibling(what.replace('\\', '/'))
              .normalize()
              .toString()
              .replace(File.separatorChar, '/');
    } catch (InvalidPathException invalid) {
      throw new InputException(place(what) + ": \"" + what + "\" is not a path.", invalid);
    }
    List<String> longer = Stream.concat(chain.stream(), Stream.of(path)).toList();
    Limit.INCLUDES.check(++tally.includes, place(what) + ": this include is one too many");
    Limit.INCLUDE_DEPTH.check(chain.size(), place(what) + ": this include lies too deep");
    if (chain.contains(path)) {
      throw new InputException(
          place(what)
              + ": the includes go round in a circle: "
              + String.join(" -> ", longer)
              + ".");
    }
    return new HoconReader(
            files, longer, load(files, path, place(what) + ": the included file"), tally)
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
