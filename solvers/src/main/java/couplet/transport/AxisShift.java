package couplet.transport;

import couplet.fem.ScalarValues;

/** Moves a cell's centre by z h / 2 along each axis (Hughes, 1978). */
final class AxisShift implements PointShift {
  private final UpwindWeight weight;
  private final ScalarValues values;
  private final PointFlow flow;

  AxisShift(Medium medium, ScalarValues values) {
    this.values = values;
    weight = medium.weight();
    flow = new PointFlow(medium, values);
  }

  @Override
  public void move(HeatStage stage, double[] place, double[] rate) {
    flow.read(stage);
    for (int m = 0; m < place.length; m++) {
      place[m] = (1 + weight.value(flow.peclet(m))) / 2;
      rate[m] = flow.rate(m);
    }
  }

  @Override
  public void differentiate(int node, int component, double[] place, double[] rate) {
    for (int m = 0; m < place.length; m++) {
      place[m] = weight.slope(flow.peclet(m)) * flow.pecletSlope(m, node, component) / 2;
      rate[m] = values.basis(node) * values.axisGradient(m)[component];
    }
  }
}
