package couplet.coupling;

import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;

/** The accelerators that a scenario can name: the built-in ones, and those on the class path. */
public final class Accelerators {
  /** The {@code coupling.accelerator} block. Its keys depend on its type: see {@link #check}. */
  public static final Key<Settings> KEY =
      Key.block("accelerator").doc("What speeds up the coupling iterations.");

  private Accelerators() {}

  /**
   * The built-in types, and then by name those that {@link ServiceLoader} finds.
   *
   * @throws InputException if two have the same name
   */
  public static List<AcceleratorType> types() {
    List<AcceleratorType> found = new ArrayList<>();
    ServiceLoader.load(AcceleratorType.class).forEach(found::add);
    found.sort(Comparator.comparing(AcceleratorType::name));
    List<AcceleratorType> types = new ArrayList<>(AcceleratorKeys.TYPES);
    for (AcceleratorType type : found) {
      if (types.stream().anyMatch(other -> other.name().equals(type.name()))) {
        throw new InputException(
            type.getClass().getName()
                + " is named \""
                + type.name()
                + "\", as another accelerator is. Rename it, or take it off the class path.");
      }
      types.add(type);
    }
    return List.copyOf(types);
  }

  /** The values that {@code coupling.accelerator.type} can take, in the order of {@link #types}. */
  public static List<String> names() {
    return types().stream().map(AcceleratorType::name).toList();
  }

  /**
   * Builds the accelerator of a {@code coupling.accelerator} block, such as {@code
   * Settings.parse("type = aitken, relaxation = 0.5")}.
   *
   * @throws InputException if a key is unknown, missing or wrong
   */
  public static Accelerator create(Settings settings) {
    return check(settings).create(settings);
  }

  /** Checks a block and gives its type. Keys of other types may stay, so that one edit switches. */
  public static AcceleratorType check(Settings settings) {
    List<AcceleratorType> types = types();
    List<String> names = types.stream().map(AcceleratorType::name).toList();
    Key<String> name = typeKey();
    AcceleratorType chosen = types.get(names.indexOf(settings.get(name)));
    List<Key<?>> keys = new ArrayList<>(chosen.keys());
    keys.add(name);
    for (AcceleratorType other : types) {
      for (Key<?> key : other.keys()) {
        boolean taken = keys.stream().anyMatch(known -> known.name().equals(key.name()));
        if (!taken && (settings.has(key) || !key.isRequired())) {
          keys.add(key);
        }
      }
    }
    settings.check(keys);
    return chosen;
  }

  /** The key that names the accelerator. */
  public static Key<String> typeKey() {
    return Key.choice("type", names().toArray(String[]::new))
        .orElse("iqn-ils")
        .doc("How the next guess is made.");
  }
}
