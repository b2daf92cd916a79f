package couplet.coupling;

import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.plugin.Plugins;
import java.util.ArrayList;
import java.util.List;

/** The accelerators that a scenario can name: the built-in ones, and those on the class path. */
public final class Accelerators {
  /** The {@code coupling.accelerator} block. Its keys depend on its type: see {@link #check}. */
  public static final Key<Settings> KEY =
      Key.block("accelerator").doc("What speeds up the coupling iterations.");

  private Accelerators() {}

  /** The built-in types, and then by name those on the class path. */
  public static List<AcceleratorType> types() {
    return List.copyOf(
        Plugins.find(AcceleratorType.class, AcceleratorKeys.TYPES, AcceleratorType::name).values());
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
