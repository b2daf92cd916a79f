package couplet.scenario;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import couplet.participant.Limit;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Estimates from above how far substitutions blow a scenario up, before they are made. */
final class Expansion {
  /** A quoted text, or else a substitution with its path as group 1. */
  private static final Pattern PIECE =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\$\\{\\??((?:[^\"}]++|\"[^\"]*+\")++)}");

  /** With n references to its earlier self, a value grows at most 3^(n/3)-fold. */
  private static final double GROWTH = 1.45;

  private record Extent(double characters, int depth) {}

  private static final Extent PENDING = new Extent(0, -1);

  private final ConfigObject root;
  private final String name;
  private final Map<ConfigValue, Extent> known = new IdentityHashMap<>();

  private Expansion(ConfigObject root, String name) {
    this.root = root;
    this.name = name;
  }

  static void check(ConfigObject root, String name) {
    new Expansion(root, name).measure(root, 0);
  }

  private Extent measure(ConfigValue value, int level) {
    Extent extent = known.get(value);
    if (extent == null) {
      checkDepth(value, level);
      known.put(value, PENDING);
      extent =
          keys(value).isPresent() ? ofBlock((ConfigObject) value, level) : ofText(value, level);
      known.put(value, extent);
      checkDepth(value, extent.depth());
      if (extent.characters() > Limit.EXPANDED_SCENARIO.most()) {
        throw Limit.EXPANDED_SCENARIO.exceeded(
            place(value) + ": substitutions make this too large");
      }
    }
    return extent;
  }

  private Extent ofBlock(ConfigObject block, int level) {
    double characters = 0;
    int depth = 0;
    for (String key : new TreeSet<>(block.keySet())) {
      Extent extent = measure(Objects.requireNonNull(block.get(key)), level + 1);
      characters += extent.characters() + 1;
      depth = Math.max(depth, extent.depth() + 1);
    }
    return new Extent(characters, depth);
  }

  private Extent ofText(ConfigValue value, int level) {
    String text = value.render(ConfigRenderOptions.concise());
    double characters = text.length();
    double growth = 1;
    int depth = 0;
    Matcher piece = PIECE.matcher(text);
    while (piece.find()) {
      Optional<ConfigValue> target = Optional.ofNullable(piece.group(1)).flatMap(this::find);
      if (target.isPresent()) {
        Extent extent = measure(target.get(), level + 1);
        characters += extent.characters();
        depth = Math.max(depth, extent.depth() + 1);
        // "a += 1" is held as ${?a}[1], and only adds.
        boolean appends =
            text.startsWith("[", piece.end())
                && (piece.start() == 0 || ",:".indexOf(text.charAt(piece.start() - 1)) >= 0);
        growth *= extent.equals(PENDING) && !appends ? GROWTH : 1;
      }
    }
    return new Extent(characters * growth, depth);
  }

  /** In an included file, a path starts with that of the include, which may be left off. */
  private Optional<ConfigValue> find(String path) {
    List<String> keys = ConfigUtil.splitPath(path);
    for (int first = 0; first < keys.size(); first++) {
      ConfigValue value = root;
      for (int i = first; i < keys.size() && value != null && keys(value).isPresent(); i++) {
        value = ((ConfigObject) value).get(keys.get(i));
      }
      if (value != null) {
        return Optional.of(value);
      }
    }
    return Optional.empty();
  }

  /** Empty for anything but a block whose members are known already. */
  private static Optional<Set<String>> keys(ConfigValue value) {
    try {
      return value instanceof ConfigObject block ? Optional.of(block.keySet()) : Optional.empty();
    } catch (ConfigException.NotResolved merged) {
      return Optional.empty();
    }
  }

  private void checkDepth(ConfigValue value, int depth) {
    if (depth > Limit.NESTING.most()) {
      throw Limit.NESTING.exceeded(place(value) + ": this is nested too deeply");
    }
  }

  private String place(ConfigValue value) {
    String origin = value.origin().description();
    return origin.startsWith("merge of") ? name : origin.replaceFirst(": (\\d+)(-\\d+)?$", ":$1");
  }
}
