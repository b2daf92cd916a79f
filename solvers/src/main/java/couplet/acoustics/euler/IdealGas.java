package couplet.acoustics.euler;

/**
 * The Euler equations, for U = (rho, rho u, E) with p = (gamma - 1) (E - rho u^2 / 2).
 *
 * @param gamma the ratio of the specific heats
 */
record IdealGas(double gamma) implements ConservationLaw {
  static final int SIZE = 3;
  static final int MASS = 0;
  static final int MOMENTUM = 1;
  static final int ENERGY = 2;

  /**
   * The share of the low-order density and pressure that a correction must leave. Mere positivity
   * would let the speed of sound grow without bound.
   */
  private static final double KEPT = 0.5;

  double[] state(double density, double velocity, double pressure) {
    double momentum = density * velocity;
    return new double[] {density, momentum, pressure / (gamma - 1) + momentum * velocity / 2};
  }

  double velocity(double[] states, int at) {
    return states[at + MOMENTUM] / states[at];
  }

  double pressure(double[] states, int at) {
    return (gamma - 1) * (states[at + ENERGY] - states[at + MOMENTUM] * velocity(states, at) / 2);
  }

  double soundSpeed(double[] states, int at) {
    return Math.sqrt(gamma * pressure(states, at) / states[at]);
  }

  @Override
  public int size() {
    return SIZE;
  }

  @Override
  public void flux(double[] states, int at, double[] fluxes) {
    double velocity = velocity(states, at);
    double pressure = pressure(states, at);
    fluxes[at] = states[at + MOMENTUM];
    fluxes[at + MOMENTUM] = states[at + MOMENTUM] * velocity + pressure;
    fluxes[at + ENERGY] = velocity * (states[at + ENERGY] + pressure);
  }

  @Override
  public double lowestSpeed(double[] states, int at) {
    return velocity(states, at) - soundSpeed(states, at);
  }

  @Override
  public double highestSpeed(double[] states, int at) {
    return velocity(states, at) + soundSpeed(states, at);
  }

  @Override
  public void decompose(double[] state, double[] speeds, double[] left, double[] right, int to) {
    double u = velocity(state, 0);
    double c = soundSpeed(state, 0);
    double slowness = 1 / c;
    double kinetic = u * u / 2;
    double b = (gamma - 1) * slowness * slowness;
    double enthalpy = 1 / b + kinetic;
    speeds[0] = u - c;
    speeds[1] = u;
    speeds[2] = u + c;
    row(right, to, 1, 1, 1);
    row(right, to + 3, u - c, u, u + c);
    row(right, to + 6, enthalpy - u * c, kinetic, enthalpy + u * c);
    row(left, to, (b * kinetic + u * slowness) / 2, -(b * u + slowness) / 2, b / 2);
    row(left, to + 3, 1 - b * kinetic, b * u, -b);
    row(left, to + 6, (b * kinetic - u * slowness) / 2, -(b * u - slowness) / 2, b / 2);
  }

  private static void row(double[] matrix, int at, double first, double second, double third) {
    matrix[at] = first;
    matrix[at + 1] = second;
    matrix[at + 2] = third;
  }

  @Override
  public void reflect(double[] states, int at, double velocity, int to) {
    double gain = 2 * (states[at] * velocity - states[at + MOMENTUM]);
    row(
        states,
        to,
        states[at],
        states[at + MOMENTUM] + gain,
        states[at + ENERGY] + velocity * gain);
  }

  @Override
  public boolean admits(double[] states, int at) {
    return states[at] > 0 && pressure(states, at) > 0 && Double.isFinite(states[at + ENERGY]);
  }

  @Override
  public boolean admitsCorrection(double[] corrected, double[] low, int at) {
    return corrected[at] >= KEPT * low[at] && pressure(corrected, at) >= KEPT * pressure(low, at);
  }
}
