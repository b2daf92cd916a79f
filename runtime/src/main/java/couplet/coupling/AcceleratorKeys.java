package couplet.coupling;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.function.Function;

/** The accelerators that come with Couplet, and their keys. */
final class AcceleratorKeys {
  private static final Key<Double> RELAXATION =
      Key.between("relaxation", 0, 2)
          .doc(
              "The share of the residual that is added to the guess: always (constant, default 0.5), at most in a step's first iteration (aitken, 0.1), or while there is no model (iqn-ils, 0.01).");
  private static final Key<String> SCALING =
      Key.choice("scaling", "value", "none")
          .orElse("value")
          .doc("How several lagged ports are weighed against each other.");
  private static final Key<Integer> REUSE =
      Key.count("reuse", 0).orElse(8).doc("How many earlier steps the model remembers.");
  private static final Key<Integer> MAX_COLUMNS =
      Key.count("max-columns", 1).orElse(100).doc("The most iterations that the model remembers.");
  private static final Key<Double> FILTER =
      Key.between("filter", 0, 1)
          .orElse(1e-3)
          .doc("A column is dropped if newer ones span all but this share of it (QR2).");

  static final List<AcceleratorType> TYPES =
      List.of(
          new BuiltIn("none", List.of(), settings -> new ConstantRelaxation(1)),
          new BuiltIn(
              "constant",
              List.of(RELAXATION),
              settings -> new ConstantRelaxation(settings.find(RELAXATION).orElse(0.5))),
          new BuiltIn(
              "aitken",
              List.of(RELAXATION, SCALING),
              settings -> new Aitken(settings.find(RELAXATION).orElse(0.1), scaling(settings))),
          new BuiltIn(
              "iqn-ils",
              List.of(RELAXATION, SCALING, REUSE, MAX_COLUMNS, FILTER),
              settings -> new IqnIls(options(settings))));

  private record BuiltIn(String name, List<Key<?>> keys, Function<Settings, Accelerator> factory)
      implements AcceleratorType {
    @Override
    public Accelerator create(Settings settings) {
      return factory.apply(settings);
    }
  }

  private AcceleratorKeys() {}

  private static IqnIls.Options options(Settings settings) {
    return new IqnIls.Options(
        settings.find(RELAXATION).orElse(0.01),
        settings.get(REUSE),
        settings.get(MAX_COLUMNS),
        settings.get(FILTER),
        scaling(settings));
  }

  private static Scaling scaling(Settings settings) {
    return settings.get(SCALING).equals("value") ? Scaling.VALUE : Scaling.NONE;
  }
}
