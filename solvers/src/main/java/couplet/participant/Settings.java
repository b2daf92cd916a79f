package couplet.participant;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import couplet.text.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;

/** An immutable view of one block of a scenario. It knows where each value was written. */
public final class Settings {
  private final Setting block;
  private final SortedMap<String, Setting> members;

  Settings(Setting block) {
    this.block = block;
    members = block.members(NestedKinds.BLOCK);
  }

  /** The root of a scenario that a program wrote. Paths are relative to the working directory. */
  public static Settings parse(String hocon) {
    try {
      ConfigParseOptions options = ConfigParseOptions.defaults().setOriginDescription("settings");
      return SettingsAccess.root(
          ConfigFactory.parseString(hocon, options), InputFiles.in(Path.of("")));
    } catch (ConfigException mistake) {
      throw new InputException(String.valueOf(mistake.getMessage()), mistake);
    }
  }

  /**
   * The value of a key, or else its default.
   *
   * @throws InputException if the value is wrong, or if there is neither
   */
  public <T> T get(Key<T> key) {
    Optional<T> value =
        find(key)
            .or(
                () ->
                    key.firstDefault().equals(key.defaultValue()) || !Defaults.first(this)
                        ? key.defaultValue()
                        : key.firstDefault());
    if (value.isPresent()) {
      return value.get();
    }
    if (key.isRequired() || !key.kind().emptyIfAbsent()) {
      throw missing(key);
    }
    return key.kind().read(block.emptyMember(key.name()));
  }

  /**
   * The value of a key, only if it is given.
   *
   * @throws InputException if the value is wrong
   */
  public <T> Optional<T> find(Key<T> key) {
    return Optional.ofNullable(members.get(key.name())).map(key.kind()::read);
  }

  /** Whether a key is given. */
  public boolean has(Key<?> key) {
    return members.containsKey(key.name());
  }

  /** Where this block was written: {@code flag.conf:14}, or {@code --set}. */
  public String origin() {
    return block.place().toString();
  }

  /** Where a key was written; for an absent key, where this block was. */
  public String origin(Key<?> key) {
    return members.getOrDefault(key.name(), block).place().toString();
  }

  /** An error whose message follows this block's origin. */
  public InputException error(String message) {
    return block.error(message);
  }

  /** An error whose message follows a key's origin. */
  public InputException error(Key<?> key, String message) {
    return members.getOrDefault(key.name(), block).error(message);
  }

  /**
   * Warns the user of a doubt about this block, at set-up or from a commit, and on any thread. The
   * warning reaches the terminal, {@code check}, {@code summary.json} and the report.
   *
   * @param kind a word for the doubt. Only the first warning of a kind about a block is given.
   * @param problem what is wrong. It follows this block's origin.
   * @param remedy what the user can change
   */
  public void warn(String kind, String problem, String remedy) {
    String id = block.path().isEmpty() ? kind : block.path() + ":" + kind;
    block.scope().warnings().add(new Warning(id, origin() + ": " + problem, remedy));
  }

  /** Every unknown key, bad value and missing required key at any depth, in file order. */
  List<String> problems(List<Key<?>> keys) {
    Problems problems = new Problems();
    inspect(keys, problems);
    return problems.messages();
  }

  /**
   * Checks this block against its keys.
   *
   * @throws InputException with every unknown key, bad value and missing required key at any depth
   */
  public void check(List<Key<?>> keys) {
    List<String> problems = problems(keys);
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
  }

  Setting block() {
    return block;
  }

  SortedMap<String, Setting> members() {
    return members;
  }

  void inspect(List<Key<?>> keys, Problems problems) {
    List<String> known = keys.stream().map(Key::name).distinct().sorted().toList();
    List<String> unknown = members.keySet().stream().filter(name -> !known.contains(name)).toList();
    members.forEach(
        (name, member) -> {
          if (unknown.contains(name)) {
            problems.add(member.place(), unknown(name, member, known));
          }
        });
    // A misspelt key is one mistake, not also a missing one.
    List<String> meant =
        unknown.stream().flatMap(name -> Spelling.closest(name, known).stream()).toList();
    for (Key<?> key : keys) {
      Setting member = members.get(key.name());
      if (member != null) {
        key.kind().inspect(member, problems);
      } else if (key.isRequired() && !meant.contains(key.name())) {
        problems.add(block.place(), missing(key));
      }
    }
  }

  private InputException unknown(String name, Setting member, List<String> known) {
    String choices =
        known.isEmpty() ? "It takes no keys." : "Its keys are: " + String.join(", ", known) + ".";
    return member.error(
        title() + " has an unknown key \"" + name + "\".\n" + Spelling.hint(name, known) + choices);
  }

  InputException missing(Key<?> key) {
    String unit = key.unit().isEmpty() ? "" : ", in " + key.unit();
    String advice = ("It must be " + key.description() + unit + ". " + key.doc()).strip();
    return error(title() + " is missing the key \"" + key.name() + "\".\n" + advice);
  }

  String title() {
    return block.path().isEmpty() ? "the scenario" : block.path();
  }
}
