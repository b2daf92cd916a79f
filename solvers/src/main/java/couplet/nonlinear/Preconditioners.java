package couplet.nonlinear;

import couplet.linalg.lu.SingularMatrixException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The approximate inverses that a participant can build for one Jacobian, and what a solver may do
 * if they are poor. As an operator it is the first of them.
 */
public final class Preconditioners implements UnaryOperator<double[]> {
  private final List<Supplier<UnaryOperator<double[]>>> choices;
  private final boolean mayFactor;
  private final String remedy;
  private final boolean lenient;
  private @Nullable UnaryOperator<double[]> first;

  /**
   * Builds none yet.
   *
   * @param choices the likeliest first, and in the same order for every Jacobian
   * @param mayFactor whether factors may take their place
   * @param remedy a sentence on the keys that narrow the choice, for when all has failed; or empty
   */
  public Preconditioners(
      List<Supplier<UnaryOperator<double[]>>> choices, boolean mayFactor, String remedy) {
    this(choices, mayFactor, remedy, false);
  }

  private Preconditioners(
      List<Supplier<UnaryOperator<double[]>>> choices,
      boolean mayFactor,
      String remedy,
      boolean lenient) {
    this.lenient = lenient;
    this.choices = List.copyOf(choices);
    this.mayFactor = mayFactor;
    this.remedy = remedy;
  }

  /**
   * The same, to be judged from where one application leaves the residual, however large that is.
   */
  public Preconditioners lenient() {
    return new Preconditioners(choices, mayFactor, remedy, true);
  }

  boolean isLenient() {
    return lenient;
  }

  /** What a participant has offered. One inverse of its own making has no alternative. */
  static Preconditioners of(UnaryOperator<double[]> offer) {
    return offer instanceof Preconditioners several
        ? several
        : new Preconditioners(List.of(() -> offer), false, "").lenient();
  }

  int count() {
    return choices.size();
  }

  boolean mayFactor() {
    return mayFactor;
  }

  String remedy() {
    return remedy;
  }

  /** One that breaks down while it is built gives NaN. That says nothing about the Jacobian. */
  UnaryOperator<double[]> build(int choice) {
    try {
      return choices.get(choice).get();
    } catch (SingularMatrixException breakdown) {
      return residual -> Arrays.stream(residual).map(value -> Double.NaN).toArray();
    }
  }

  @Override
  public double[] apply(double[] residual) {
    if (first == null) {
      first = build(0);
    }
    return first.apply(residual);
  }
}
