package couplet.participant;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a key's value is read and checked.
 *
 * @param description what a value must be, to follow "it must be"
 * @param reader reads a value, or throws {@link InputException}
 * @param inspector reports the mistakes inside a value; it throws if the value as a whole is wrong.
 *     Null if reading is check enough
 * @param children the keys of the blocks inside
 * @param emptyIfAbsent whether an absent value is read as an empty block
 */
record ValueKind<T>(
    String description,
    Function<Setting, T> reader,
    @Nullable BiConsumer<Setting, Problems> inspector,
    List<Key<?>> children,
    boolean emptyIfAbsent) {

  /** A kind without inner keys, whose reader is given the description for its messages. */
  static <T> ValueKind<T> plain(String description, BiFunction<Setting, String, T> reader) {
    return new ValueKind<>(
        description, setting -> reader.apply(setting, description), null, List.of(), false);
  }

  T read(Setting setting) {
    return reader.apply(setting);
  }

  void inspect(Setting setting, Problems problems) {
    try {
      if (inspector == null) {
        read(setting);
      } else {
        inspector.accept(setting, problems);
      }
    } catch (InputException mistake) {
      problems.add(setting.place(), mistake);
    }
  }
}
