package couplet.acoustics.wave;

/** Second-order differences in any medium. */
final class LayeredDifferences implements Differences {
  private final Medium medium;

  LayeredDifferences(Medium medium) {
    this.medium = medium;
  }

  @Override
  public void advance(Level from, Leap leap, Level to) {
    for (int row = 0; row < medium.grid.nodes(1); row++) {
      advanceRow(row, from, leap, to);
    }
  }

  private void advanceRow(int row, Level from, Leap leap, Level to) {
    int width = medium.grid.nodes(0);
    int first = row * width;
    int last = first + width - 1;
    boolean below = row > 0;
    boolean above = row < medium.grid.cells(1);
    double[] pressure = from.pressure();
    double[] rate = from.rate();
    double[] newPressure = to.pressure();
    double[] newRate = to.rate();
    double[] along = medium.conductance[0];
    double[] across = medium.conductance[medium.grid.dimension() - 1];
    double[] stiffness = medium.stiffness;
    double span = leap.span();
    double oldWeight = leap.oldWeight();
    double newWeight = leap.newWeight();
    double before = 0;
    for (int node = first; node <= last; node++) {
      double own = pressure[node];
      double after = node < last ? along[node] * (pressure[node + 1] - own) : 0;
      double sum = after - before;
      before = after;
      if (below) {
        sum += across[node - width] * (pressure[node - width] - own);
      }
      if (above) {
        sum += across[node] * (pressure[node + width] - own);
      }
      double next = rate[node] + span * stiffness[node] * sum;
      newRate[node] = next;
      newPressure[node] = own + (oldWeight * rate[node] + newWeight * next);
    }
  }
}
