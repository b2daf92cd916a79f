package couplet.coupling;

import couplet.participant.Defaults;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import java.util.function.Function;

/** The accelerators that come with Couplet, and their keys. */
final class AcceleratorKeys {
  private static final Key<Double> FIXED_RELAXATION = relaxation(0.5, "in every iteration.");
  private static final Key<Double> FIRST_RELAXATION =
      relaxation(
          0.1, "in a step's first iteration, unless the last step ended with a smaller one.");
  private static final Key<Double> STARTING_RELAXATION =
      relaxation(0.01, "while the model is still empty.");
  private static final Key<String> SCALING =
      Key.choice("scaling", "value", "residual-sum", "none")
          .orElse("value")
          .doc("How several lagged ports are weighed against each other.");
  private static final Key<Integer> REUSE =
      Key.count("reuse", 0).orElse(8).doc("How many earlier steps the model remembers.");
  private static final Key<Integer> MAX_COLUMNS =
      Key.count("max-columns", 1).orElse(100).doc("The most columns that the model holds.");
  private static final Key<String> FILTER =
      Key.choice("filter", "qr2", "qr1")
          .orElse("qr2")
          .doc(
              "What filter-tolerance is a share of: the column itself (qr2), or all columns (qr1).");
  private static final Key<Double> FILTER_TOLERANCE =
      Key.between("filter-tolerance", 0, 1)
          .doc(
              "A column is dropped if newer ones span all but this share: by default 1e-3 (qr2) or 1e-7 (qr1).");

  static final List<AcceleratorType> TYPES =
      List.of(
          new BuiltIn("none", List.of(), settings -> new ConstantRelaxation(1)),
          new BuiltIn(
              "constant",
              List.of(FIXED_RELAXATION),
              settings -> new ConstantRelaxation(settings.get(FIXED_RELAXATION))),
          new BuiltIn(
              "aitken",
              List.of(FIRST_RELAXATION, SCALING),
              settings -> new Aitken(settings.get(FIRST_RELAXATION), scaling(settings))),
          new BuiltIn(
              "iqn-ils",
              List.of(STARTING_RELAXATION, SCALING, REUSE, MAX_COLUMNS, FILTER, FILTER_TOLERANCE),
              settings ->
                  quasiNewton(IqnIls.factory(filter(settings), settings.get(REUSE)), settings)),
          new BuiltIn(
              "iqn-imvj",
              List.of(STARTING_RELAXATION, SCALING, MAX_COLUMNS, FILTER, FILTER_TOLERANCE),
              settings -> quasiNewton(IqnImvj.factory(filter(settings)), settings)));

  private record BuiltIn(String name, List<Key<?>> keys, Function<Settings, Accelerator> factory)
      implements AcceleratorType {
    @Override
    public Accelerator create(Settings settings) {
      return factory.apply(settings);
    }
  }

  private AcceleratorKeys() {}

  private static Key<Double> relaxation(double usual, String when) {
    return Key.between("relaxation", 0, 2)
        .orElse(usual)
        .doc("The share of the residual that is added to the guess " + when);
  }

  private static Accelerator quasiNewton(SecantModel.Factory method, Settings settings) {
    return new QuasiNewton(
        method, settings.get(STARTING_RELAXATION), scaling(settings), !Defaults.first(settings));
  }

  private static ColumnFilter filter(Settings settings) {
    boolean qr1 = settings.get(FILTER).equals("qr1");
    return new ColumnFilter(
        qr1 ? ColumnFilter.Kind.QR1 : ColumnFilter.Kind.QR2,
        settings.find(FILTER_TOLERANCE).orElse(qr1 ? 1e-7 : 1e-3),
        settings.get(MAX_COLUMNS));
  }

  private static Scaling scaling(Settings settings) {
    return switch (settings.get(SCALING)) {
      case "value" -> Scaling.VALUE;
      case "residual-sum" -> Scaling.RESIDUAL_SUM;
      default -> Scaling.NONE;
    };
  }
}
