package couplet.acoustics.euler;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Air in a duct from x = 0, stepped without the runtime. */
final class Tube {
  static final IdealGas AIR = new IdealGas(1.4);
  static final FluxCorrection USUAL = new FluxCorrection(FluxCorrection.Method.FCT, 0.25, 3);

  final Duct duct;
  private final TaylorGalerkin method;
  private final double length;
  double[] states;
  double time;
  double courant = 0.5;

  /** Of each quantity, what has come in through the ends. */
  final double[] gained = new double[IdealGas.SIZE];

  /** The displacements of the ends over time. */
  DoubleUnaryOperator left = t -> 0;

  DoubleUnaryOperator right = t -> 0;

  Tube(
      int elements,
      double length,
      DuctEnd first,
      DuctEnd last,
      FluxCorrection scheme,
      DoubleFunction<double[]> gas) {
    this.length = length;
    duct = new Duct(AIR, elements, first, last);
    method = new TaylorGalerkin(duct, scheme);
    states = new double[(elements + 1) * IdealGas.SIZE];
    for (int i = 0; i < states.length; i++) {
      int node = i / IdealGas.SIZE;
      for (double side : new double[] {-1e-9, 1e-9}) {
        states[i] += gas.apply(length * node / elements + side)[i % IdealGas.SIZE] / 2;
      }
    }
  }

  private double spacing(double at) {
    return (length + right.applyAsDouble(at) - left.applyAsDouble(at)) / duct.elements();
  }

  private Stroke stroke(double step) {
    return new Stroke(
        step,
        spacing(time),
        spacing(time + step),
        (left.applyAsDouble(time + step) - left.applyAsDouble(time)) / step,
        (right.applyAsDouble(time + step) - right.applyAsDouble(time)) / step);
  }

  Tube runTo(double end) {
    while (time < end - 1e-12) {
      double limit = courant * spacing(time) / method.fastest(states, stroke(1e-6));
      double step = (end - time) / Math.ceil((end - time) / limit);
      TaylorGalerkin.Result result = method.advance(states, stroke(step));
      states = result.states();
      for (int k = 0; k < gained.length; k++) {
        gained[k] += result.throughLeft()[k] - result.throughRight()[k];
      }
      time += step;
    }
    return this;
  }

  double total(int quantity) {
    return duct.total(states, quantity, spacing(time));
  }

  double position(int node) {
    return left.applyAsDouble(time) + node * spacing(time);
  }

  private int index(double x) {
    return IdealGas.SIZE * (int) Math.round((x - position(0)) / spacing(time));
  }

  double density(double x) {
    return states[index(x)];
  }

  double velocity(double x) {
    return AIR.velocity(states, index(x));
  }

  double pressure(double x) {
    return AIR.pressure(states, index(x));
  }

  /** Where the pressure last falls through a level, from the left. */
  double front(double level) {
    int node = duct.elements();
    while (pressure(position(node)) < level) {
      node--;
    }
    double behind = pressure(position(node));
    return position(node)
        + spacing(time) * (behind - level) / (behind - pressure(position(node + 1)));
  }

  boolean physical() {
    return IntStream.rangeClosed(0, duct.elements())
        .allMatch(node -> AIR.admits(states, node * IdealGas.SIZE));
  }
}
