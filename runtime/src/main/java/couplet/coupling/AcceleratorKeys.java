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
              "The share of the residual that is added to the guess: always (constant, default 0.5), at most in a step's first iteration (aitken, 0.1), or while there is no model (iqn-ils and iqn-imvj, 0.01).");
  private static final Key<String> SCALING =
      Key.choice("scaling", "value", "residual-sum", "none")
          .orElse("value")
          .doc("How several lagged ports are weighed against each other.");
  private static final Key<Integer> REUSE =
      Key.count("reuse", 0).orElse(8).doc("How many earlier steps the model remembers.");
  private static final Key<Integer> MAX_COLUMNS =
      Key.count("max-columns", 1).orElse(100).doc("The most columns that the model holds.");
  private static final Key<String> FILTER_TYPE =
      Key.choice("filter-type", "qr2", "qr1")
          .orElse("qr2")
          .doc("What the filter compares with: the column itself (qr2), or all columns (qr1).");
  private static final Key<Double> FILTER =
      Key.between("filter", 0, 1)
          .doc(
              "A column is dropped if newer ones span all but this share: by default 1e-3 (qr2) or 1e-7 (qr1).");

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
              List.of(RELAXATION, SCALING, REUSE, MAX_COLUMNS, FILTER_TYPE, FILTER),
              settings ->
                  quasiNewton(IqnIls.factory(filter(settings), settings.get(REUSE)), settings)),
          new BuiltIn(
              "iqn-imvj",
              List.of(RELAXATION, SCALING, MAX_COLUMNS, FILTER_TYPE, FILTER),
              settings -> quasiNewton(IqnImvj.factory(filter(settings)), settings)));

  private record BuiltIn(String name, List<Key<?>> keys, Function<Settings, Accelerator> factory)
      implements AcceleratorType {
    @Override
    public Accelerator create(Settings settings) {
      return factory.apply(settings);
    }
  }

  private AcceleratorKeys() {}

  private static Accelerator quasiNewton(SecantModel.Factory method, Settings settings) {
    return new QuasiNewton(method, settings.find(RELAXATION).orElse(0.01), scaling(settings));
  }

  private static ColumnFilter filter(Settings settings) {
    boolean qr1 = settings.get(FILTER_TYPE).equals("qr1");
    return new ColumnFilter(
        qr1 ? ColumnFilter.Kind.QR1 : ColumnFilter.Kind.QR2,
        settings.find(FILTER).orElse(qr1 ? 1e-7 : 1e-3),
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
