package couplet.coupling;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What {@code coupling.scheme} names.
 *
 * @param name the key's value
 * @param stages groups the participants, given their order
 * @param factory builds the state machine; the monolithic scheme has none
 */
public record SchemeType(
    String name,
    Function<List<String>, Stages> stages,
    Optional<Function<CouplingPlan, Scheme>> factory) {
  /** All schemes, the default first. */
  static final List<SchemeType> ALL =
      List.of(
          new SchemeType("implicit-serial", Stages::serial, Optional.of(ImplicitScheme::new)),
          new SchemeType("monolithic", Stages::serial, Optional.empty()));
}
