package couplet.coupling.scheme;

import java.util.Optional;
import java.util.stream.Stream;

/** How several convergence measures make one. */
enum Combination {
  ALL,
  ANY;

  /** The reading that settles the matter: the worst if all must pass, else the best. */
  Optional<Measure.Reading> decisive(Stream<Measure.Reading> readings) {
    return this == ALL
        ? readings.max(Measure.Reading.BY_EXCESS)
        : readings.min(Measure.Reading.BY_EXCESS);
  }
}
