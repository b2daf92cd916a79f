package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.apiguardian.api.API;

/**
 * The declaration of one scenario key, which both validates and documents it. Wherever a number
 * goes, so does a constant expression in the parameters.
 *
 * @param <T> what its value is read as
 */
public final class Key<T> {
  private final String name;
  private final ValueKind<T> kind;
  private final String doc;
  private final String unit;
  private final Optional<T> defaultValue;
  private final boolean required;
  private final Optional<T> firstDefault;

  private Key(String name, ValueKind<T> kind) {
    this(name, kind, "", "", Optional.empty(), false, Optional.empty());
  }

  private Key(
      String name,
      ValueKind<T> kind,
      String doc,
      String unit,
      Optional<T> defaultValue,
      boolean required,
      Optional<T> firstDefault) {
    this.firstDefault = firstDefault;
    this.name = name;
    this.kind = kind;
    this.doc = doc;
    this.unit = unit;
    this.defaultValue = defaultValue;
    this.required = required;
  }

  /** Any finite number. */
  public static Key<Double> number(String name) {
    return new Key<>(name, PlainKinds.number("a number", value -> true));
  }

  /** A number above zero. */
  public static Key<Double> positive(String name) {
    return new Key<>(name, PlainKinds.number("a number above 0", value -> value > 0));
  }

  /** A number that is zero or more. */
  public static Key<Double> nonNegative(String name) {
    return new Key<>(name, PlainKinds.number("a number of 0 or more", value -> value >= 0));
  }

  /** A number in an open interval. */
  public static Key<Double> between(String name, double low, double high) {
    String rule = "a number above " + PlainKinds.show(low) + " and below " + PlainKinds.show(high);
    return new Key<>(name, PlainKinds.number(rule, value -> low < value && value < high));
  }

  /** A number in a closed interval. */
  public static Key<Double> within(String name, double low, double high) {
    String rule = "a number from " + PlainKinds.show(low) + " to " + PlainKinds.show(high);
    return new Key<>(name, PlainKinds.number(rule, value -> low <= value && value <= high));
  }

  /** A whole number that is at least {@code min}. */
  public static Key<Integer> count(String name, int min) {
    return new Key<>(name, PlainKinds.count(min));
  }

  /** A list of whole numbers that are at least {@code min}, or a single one. */
  public static Key<List<Integer>> counts(String name, int min) {
    return new Key<>(name, PlainKinds.counts(min));
  }

  /** True or false. */
  public static Key<Boolean> flag(String name) {
    return new Key<>(name, PlainKinds.flag());
  }

  /** Any text. */
  public static Key<String> text(String name) {
    return new Key<>(name, PlainKinds.text());
  }

  /** One of some words. */
  public static Key<String> choice(String name, String... values) {
    return new Key<>(name, PlainKinds.choice(List.of(values)));
  }

  /** A list of names, or a single one. Numbers count as names. */
  public static Key<List<String>> names(String name) {
    return new Key<>(name, PlainKinds.names());
  }

  /** A list of numbers, or a single one. */
  public static Key<double[]> numbers(String name) {
    return new Key<>(name, PlainKinds.numbers());
  }

  /** A number, an expression or a table over time. */
  public static Key<Expression> expression(String name) {
    return new Key<>(name, PlainKinds.expression());
  }

  /** A list whose entries are expressions, or the word {@code free}, which is read as empty. */
  public static Key<List<Optional<Expression>>> vector(String name) {
    return new Key<>(name, PlainKinds.vector());
  }

  /** The path of a file, relative to the scenario. */
  public static Key<InputFile> file(String name) {
    return new Key<>(name, PlainKinds.file());
  }

  /** A block of known keys; empty if absent. Its required keys bind only where it is given. */
  public static Key<Settings> group(String name, List<Key<?>> children) {
    return new Key<>(name, NestedKinds.group(children));
  }

  /** Blocks of known keys under names that the user chooses; empty if absent. */
  public static Key<SortedMap<String, Settings>> named(String name, List<Key<?>> children) {
    return each(name, group(name, children));
  }

  /** A list of blocks of known keys; empty if absent. */
  public static Key<List<Settings>> list(String name, List<Key<?>> children) {
    return listOf(name, group(name, children)).orElse(List.of());
  }

  /** A block whose owner checks its contents later; empty if absent. */
  public static Key<Settings> block(String name) {
    return new Key<>(name, NestedKinds.block());
  }

  /** Blocks under names that the user chooses, checked later by their owners; empty if absent. */
  public static Key<SortedMap<String, Settings>> blocks(String name) {
    return each(name, block(name));
  }

  /** Values of one kind under names that the user chooses; empty if absent. */
  public static <T> Key<SortedMap<String, T>> each(String name, Key<T> value) {
    return new Key<>(name, NestedKinds.each(value.kind));
  }

  /** A list of values of one kind. */
  public static <T> Key<List<T>> listOf(String name, Key<T> value) {
    return new Key<>(name, NestedKinds.listOf(value.kind));
  }

  /** A copy with a sentence that says what the key means. */
  public Key<T> doc(String text) {
    return new Key<>(name, kind, text, unit, defaultValue, required, firstDefault);
  }

  /** What the key means; empty if that was not declared. */
  public String doc() {
    return doc;
  }

  /** A copy with a unit, such as {@code kg/m^3}. */
  public Key<T> unit(String text) {
    return new Key<>(name, kind, doc, text, defaultValue, required, firstDefault);
  }

  /** The unit; empty if there is none. */
  public String unit() {
    return unit;
  }

  /** A copy with a default. */
  public Key<T> orElse(T value) {
    return new Key<>(name, kind, doc, unit, Optional.of(value), false, firstDefault);
  }

  /**
   * A copy with the default that it had in the first edition of the defaults, and keeps there.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public Key<T> formerly(T value) {
    return new Key<>(name, kind, doc, unit, defaultValue, required, Optional.of(value));
  }

  /**
   * Its default in the first edition.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public Optional<T> firstDefault() {
    return firstDefault.or(() -> defaultValue);
  }

  /** A copy whose absence {@link Settings#problems} reports. */
  public Key<T> required() {
    return new Key<>(name, kind, doc, unit, Optional.empty(), true, firstDefault);
  }

  /** The key as a scenario spells it. */
  public String name() {
    return name;
  }

  /** What a value must be, such as "a number above 0". */
  public String description() {
    return kind.description();
  }

  /** The declared default. */
  public Optional<T> defaultValue() {
    return defaultValue;
  }

  /** Whether it must be given. */
  public boolean isRequired() {
    return required;
  }

  /** The keys of the block or blocks that it holds. */
  public List<Key<?>> children() {
    return kind.children();
  }

  ValueKind<T> kind() {
    return kind;
  }

  @Override
  public String toString() {
    return name;
  }
}
