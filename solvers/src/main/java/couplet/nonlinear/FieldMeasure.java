package couplet.nonlinear;

import couplet.linalg.Stretches;
import couplet.linalg.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Measures the vectors of a system field by field, against their {@link FieldScales}. */
final class FieldMeasure {
  private final NonlinearSystem system;
  private final Workers workers;
  private FieldScales fields = new FieldScales();
  private @Nullable Stretches stretches;

  /** It does not call the system until a vector is measured. */
  FieldMeasure(NonlinearSystem system, Workers workers) {
    this.system = system;
    this.workers = workers;
  }

  void reset() {
    fields = new FieldScales();
  }

  FieldScales fields() {
    return fields;
  }

  Stretches stretches() {
    if (stretches == null) {
      stretches = new Stretches(system.fields(), workers);
    }
    return stretches;
  }

  /** The Euclidean norm of each field. */
  double[] norms(double[] vector) {
    return Arrays.stream(stretches().dots(List.of(vector), vector)[0]).map(Math::sqrt).toArray();
  }

  double relative(double[] vector, double[] scales) {
    return FieldScales.relative(norms(vector), scales);
  }

  /**
   * The scales for a move.
   *
   * @param terms gives the size of each equation's terms at some unknowns, in a new array
   */
  double[] scales(double[] from, double[] to, double accuracy, UnaryOperator<double[]> terms) {
    return fields.of(norms(from), norms(to), accuracy, () -> response(terms.apply(to)));
  }

  private double[] response(double[] errors) {
    FieldScales.scatterSigns(errors);
    return norms(system.solve(errors));
  }
}
