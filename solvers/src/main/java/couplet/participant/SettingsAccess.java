package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigResolveOptions;
import couplet.text.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.apiguardian.api.API;

/**
 * What the runtime needs of {@link Settings} to read a whole scenario, and a participant does not.
 */
@API(status = INTERNAL)
public final class SettingsAccess {
  /** The root's block of named values, which every expression may use. */
  public static final Key<SortedMap<String, Expression>> PARAMETERS =
      Key.each(Scope.PARAMETERS, Key.expression("value"))
          .doc("Named numbers, expressions and tables, for use in any expression.");

  /** The keys of a table over time, which may stand wherever an expression does. */
  public static final List<Key<?>> TABLE_KEYS = TimeTable.KEYS;

  private SettingsAccess() {}

  /**
   * The root of a scenario. Overrides are known by an origin whose description is {@code --set}.
   *
   * @param files where the paths in the scenario lead
   */
  public static Settings root(Config root, InputFiles files) {
    try {
      return new Settings(
          new Scope(root.resolve(ConfigResolveOptions.noSystem()).root(), files).root());
    } catch (ConfigException mistake) {
      throw new InputException(String.valueOf(mistake.getMessage()), mistake);
    }
  }

  /**
   * Reads a key's text as a formula in the parameters and in further variables, whose names may
   * hold dots.
   *
   * @throws InputException if the key is absent, or holds no such formula
   */
  public static Expression formula(
      Settings block, Key<String> key, Map<String, Expression> variables) {
    Setting member = block.members().get(key.name());
    if (member == null) {
      throw block.missing(key);
    }
    return member.scope().formula(member, "a formula", variables);
  }

  /** The root block of the scenario that holds a block. */
  public static Settings scenario(Settings block) {
    return new Settings(block.block().scope().root());
  }

  /** The warnings about the scenario that holds a block. */
  public static Warnings warnings(Settings block) {
    return block.block().scope().warnings();
  }

  /** Every value in a block, at any depth. */
  public static List<FreeValue> freeValues(Settings block) {
    return FreeValue.within("", block.block());
  }

  /** Every value in the {@link #PARAMETERS} of the scenario that holds a block. */
  public static List<FreeValue> parameterValues(Settings block) {
    return freeValues(new Settings(block.block().scope().root()).get(Key.block(Scope.PARAMETERS)));
  }

  /** Whether one of a block's keys can be read: it holds no mistake, and is not misspelt. */
  public static boolean isSound(Settings block, Key<?> key, List<Key<?>> keys) {
    List<String> known = keys.stream().map(Key::name).toList();
    if (block.members().keySet().stream()
        .filter(name -> !known.contains(name))
        .anyMatch(name -> Spelling.closest(name, known).equals(Optional.of(key.name())))) {
      return false;
    }
    Problems problems = new Problems();
    Optional.ofNullable(block.members().get(key.name()))
        .ifPresent(member -> key.kind().inspect(member, problems));
    return problems.messages().isEmpty();
  }

  /**
   * The value of the key that decides which other keys a block has.
   *
   * @throws InputException if it is wrong, missing or misspelt
   */
  public static <T> T selector(Settings block, Key<T> key) {
    if (!block.has(key) && key.isRequired()) {
      List<String> known = List.of(key.name());
      for (Map.Entry<String, Setting> member : block.members().entrySet()) {
        String name = member.getKey();
        if (Spelling.closest(name, known).isPresent()) {
          String hint = Spelling.hint(name, known).strip();
          throw member
              .getValue()
              .error(block.title() + " has an unknown key \"" + name + "\".\n" + hint);
        }
      }
    }
    return block.get(key);
  }
}
