package couplet.participant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects the mistakes of a scenario. */
final class Problems {
  private record Problem(Place place, String message) {}

  private final List<Problem> found = new ArrayList<>();

  void add(Place place, InputException mistake) {
    mistake.mistakes().forEach(message -> found.add(new Problem(place, message)));
  }

  /**
   * The messages in the order of their places. A bad parameter is told once, however often used.
   */
  List<String> messages() {
    return found.stream()
        .sorted(Comparator.comparing(Problem::place, Place.FILE_ORDER))
        .map(Problem::message)
        .distinct()
        .toList();
  }
}
