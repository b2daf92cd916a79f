package couplet.external;

import couplet.participant.InputException;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import couplet.state.SavedState;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Finds a program that keeps a part of its state to itself. What it showed when it was saved is
 * stored beside its state, and compared with what it shows once it is restored.
 */
final class RestoreCheck {
  /** Begins the names of the arrays that Couplet adds to a program's state. */
  private static final String OURS = "couplet-check/";

  private static final String READINGS = OURS + "readings";
  private static final String UNSAVED = OURS + "unsaved";
  private static final String SETTINGS = OURS + "settings";
  private static final String CANNOT_SAVE = OURS + "cannot-save";
  private static final double ROUND_OFF = 1e-9;
  private static final String REMEDY =
      "Keep all that changes from step to step in the state that the program saves.";

  private final String who;
  private final Settings settings;
  private final double digest;

  RestoreCheck(Setup setup) {
    who = "participant \"" + setup.name() + "\"";
    settings = setup.settings();
    CRC32 checksum = new CRC32();
    Stream.concat(
            SettingsAccess.freeValues(settings.get(ExternalType.OPTIONS)).stream(),
            SettingsAccess.parameterValues(settings).stream())
        .map(
            value ->
                value.key()
                    + "="
                    + (value.number().isPresent()
                        ? Double.toHexString(value.number().getAsDouble())
                        : value.text()))
        .sorted()
        .forEach(text -> checksum.update(text.getBytes(StandardCharsets.UTF_8)));
    digest = (double) checksum.getValue();
  }

  /** The program's own arrays among those that were saved. */
  static SortedMap<String, double[]> ownPart(Map<String, double[]> saved) {
    SortedMap<String, double[]> own = new TreeMap<>(saved);
    own.keySet().removeIf(name -> name.startsWith(OURS));
    return own;
  }

  /** What stands for the state of a program that cannot save. */
  static SortedMap<String, double[]> nothing() {
    return new TreeMap<>(Map.of(CANNOT_SAVE, new double[] {1}));
  }

  static boolean isNothing(Map<String, double[]> saved) {
    return saved.containsKey(CANNOT_SAVE);
  }

  InputException cannotSave(String consequence) {
    return settings.error(
        ExternalType.COMMAND, who + " has a program that cannot save its state, so " + consequence);
  }

  /** Adds to a program's state what {@link #verify} needs. */
  void attach(SortedMap<String, double[]> state, Readings shown, List<String> unsaved) {
    SavedState.nest(state, READINGS, shown.values());
    unsaved.forEach(name -> state.put(UNSAVED + "/" + name, new double[] {1}));
    state.put(SETTINGS, new double[] {digest});
  }

  /**
   * Judges a program that has just been restored.
   *
   * @throws InputException if it is not where it was saved
   */
  void verify(Map<String, double[]> saved, Readings shown) {
    boolean empty = ownPart(saved).isEmpty();
    if (!saved.containsKey(SETTINGS)) {
      // The first release stored nothing to compare with.
      if (empty) {
        doubt("has saved an empty state, so it may go on from its initial one.");
      }
      return;
    }
    Readings then = new Readings(new TreeMap<>(SavedState.part(saved, READINGS)));
    Optional<String> difference = shown.differenceFrom(then, ROUND_OFF);
    Set<String> unsaved = new TreeSet<>(SavedState.part(saved, UNSAVED).keySet());
    if (difference.isPresent()) {
      // A probe may count calls, and an output may follow an option that has been changed.
      boolean sameSettings = SavedState.number(saved, SETTINGS) == digest;
      String problem =
          "is not back in its saved state: after the restore, " + difference.get() + ".";
      if (empty || (sameSettings && difference.get().startsWith("its " + Readings.OUTPUT))) {
        throw settings.error(
            ExternalType.COMMAND,
            who + " " + problem + " " + REMEDY + " Then run it again from the beginning.");
      }
      doubt(problem + (sameSettings ? "" : " Its changed options or parameters may explain that."));
    } else if (!unsaved.isEmpty()) {
      settings.warn(
          "not-restored",
          who
              + " was restored without its variables "
              + String.join(", ", unsaved)
              + ", which had changed but are not in its state.",
          REMEDY + " In Python, begin the name of a mere cache or counter with an underscore.");
    }
  }

  private void doubt(String problem) {
    settings.warn("not-restored", who + " " + problem, REMEDY);
  }
}
