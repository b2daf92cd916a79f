package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/** Collects independent mistakes, so that the user hears of them all at once. */
@API(status = INTERNAL)
public final class Mistakes {
  private final List<String> found = new ArrayList<>();

  /** Notes the mistakes of an error. */
  public void add(InputException error) {
    found.addAll(error.mistakes());
  }

  /** The result of some work, or nothing if it throws an {@link InputException}, which is noted. */
  public <T> Optional<T> attempt(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException error) {
      add(error);
      return Optional.empty();
    }
  }

  /** Whether some work ends without an {@link InputException}. One that it throws is noted. */
  public boolean passes(Runnable work) {
    return attempt(
            () -> {
              work.run();
              return true;
            })
        .isPresent();
  }

  /** Whether none has been noted. */
  public boolean isEmpty() {
    return found.isEmpty();
  }

  /** One error that tells each mistake once, by file and line. */
  public InputException error() {
    // Participants that share a mesh trip over the same name in the same words.
    Map<String, String> byCause = new LinkedHashMap<>();
    found.forEach(
        message ->
            byCause.putIfAbsent(
                message.replaceFirst("participant \"[^\"]*\" (?=has no (boundary|region))", ""),
                message));
    return new InputException(
        byCause.values().stream()
            .sorted(Comparator.comparing(Place::ofMessage, Place.FILE_ORDER))
            .toList());
  }

  /** Throws the {@link #error}, if there is a mistake. */
  public void throwIfAny() {
    if (!isEmpty()) {
      throw error();
    }
  }
}
