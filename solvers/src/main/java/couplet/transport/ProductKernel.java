package couplet.transport;

import couplet.fem.CellKernel;
import couplet.fem.ScalarValues;
import couplet.linalg.Vectors;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Convection and diffusion with products of a {@link LineBasis}, for the Peclet numbers at the
 * cell's centre. With the hats N and the test functions W:
 *
 * <pre>
 * gain = capacity (dT/dt + u . grad T) - source
 * r_a  = integral of W_a gain + k grad N_a . grad T - (W_a - N_a) k laplace T
 * </pre>
 *
 * On a line this is the weak form with W, since W - N vanishes at the nodes. In more dimensions it
 * stays consistent where W jumps between cells, and leaves the boundaries' loads to the hats.
 */
final class ProductKernel implements CellKernel {
  private final Medium medium;
  private final LineBasis line;
  private final Stencil[] stencils;
  private final Supplier<HeatStage> stages;
  private final ScalarValues values;
  private final ScalarValues centre;
  private final PointFlow flow;
  private final PointFlow centreFlow;
  private final int dimension;
  private final LineFactors[] factors;
  private final LineFactors[] factorSlopes;
  private final LineFactors[] hatFactors;
  private final LineFactors[] mixed;
  private final ProductBasis basis;
  private final ProductBasis basisSlope;
  private final ProductBasis hats;

  /** The stencil's entry for each row. */
  private final int[] tested;

  /** The gradient of the temperature that was last summed, its gain, and k laplace T. */
  private final double[] gradient = new double[3];

  private double gain;
  private double conduction;

  ProductKernel(
      Medium medium,
      LineBasis line,
      Stencil[] stencils,
      ScalarValues.Tables tables,
      ScalarValues.Tables centres,
      Supplier<HeatStage> stages) {
    this.medium = medium;
    this.line = line;
    this.stencils = stencils;
    this.stages = stages;
    values = new ScalarValues(tables);
    centre = new ScalarValues(centres);
    flow = new PointFlow(medium, values);
    centreFlow = new PointFlow(medium, centre);
    dimension = tables.mesh().dimension();
    factors = buffers(dimension);
    factorSlopes = buffers(dimension);
    hatFactors = buffers(dimension);
    mixed = buffers(dimension);
    int entries = Arrays.stream(stencils).mapToInt(own -> own.nodes().length).max().orElse(0);
    basis = new ProductBasis(entries, line.testsBeyond());
    basisSlope = new ProductBasis(entries, line.testsBeyond());
    hats = new ProductBasis(entries, false);
    tested = new int[entries];
  }

  private static LineFactors[] buffers(int count) {
    return Stream.generate(LineFactors::new).limit(count).toArray(LineFactors[]::new);
  }

  @Override
  public void integrate(int item, Part part, double[] out, int rows) {
    HeatStage stage = stages.get();
    Stencil stencil = stencils[item];
    int row = 0;
    for (int k = 0; k < stencil.nodes().length; k++) {
      if (line.testsBeyond() || stencil.corner(k)) {
        tested[row++] = k;
      }
    }
    centre.enter(item);
    centre.at(0);
    centreFlow.read(stage);
    int points = values.enter(item);
    for (int point = 0; point < points; point++) {
      values.at(point);
      flow.read(stage);
      tabulate(stencil);
      switch (part) {
        case RESIDUAL -> {
          sum(stencil, basis, stage, values.read(medium.source(), stage.time()));
          addTested(1, gradient, out, 0, rows);
        }
        case JACOBIAN -> addJacobian(stencil, stage, out, rows);
        case SENSITIVITY -> addVelocityDerivative(stencil, stage, out, rows);
      }
    }
  }

  private void tabulate(Stencil stencil) {
    for (int m = 0; m < dimension; m++) {
      int first = stencil.first()[m];
      double place = flow.place(m);
      factors[m].clear();
      factorSlopes[m].clear();
      line.add(
          stencil.places()[m], first, centreFlow.peclet(m), place, factors[m], factorSlopes[m]);
      hatFactors[m].clear();
      hatFactors[m].addTrialHats(first, place, 1);
    }
    basis.fill(stencil, factors, values);
    hats.fill(stencil, hatFactors, values);
  }

  /** Sums differences from one node, so that a constant has no gradient, however large. */
  private void sum(Stencil stencil, ProductBasis functions, HeatStage stage, double source) {
    int[] nodes = stencil.nodes();
    double rate = 0;
    conduction = 0;
    Arrays.fill(gradient, 0);
    for (int k = 0; k < nodes.length; k++) {
      double excess = stage.temperature()[nodes[k]] - stage.temperature()[nodes[0]];
      rate += functions.value[k] * stage.rate()[nodes[k]];
      Vectors.add(gradient, excess, functions.gradient[k]);
      conduction += medium.conductivity() * functions.laplacian[k] * excess;
    }
    gain = medium.capacity() * (rate + Vectors.dot(flow.velocity(), gradient)) - source;
  }

  /** Adds a multiple of the integrand, for the present gain and conduction, to a column. */
  private void addTested(double factor, double[] slope, double[] out, int column, int rows) {
    for (int a = 0; a < rows; a++) {
      int k = tested[a];
      out[column * rows + a] +=
          factor
              * values.volume()
              * (basis.test[k] * gain
                  + medium.conductivity() * Vectors.dot(hats.gradient[k], slope)
                  - (basis.test[k] - hats.value[k]) * conduction);
    }
  }

  private void addJacobian(Stencil stencil, HeatStage stage, double[] out, int rows) {
    for (int b = 0; b < stencil.nodes().length; b++) {
      gain =
          medium.capacity()
              * (stage.rateWeight() * basis.value[b]
                  + Vectors.dot(flow.velocity(), basis.gradient[b]));
      conduction = medium.conductivity() * basis.laplacian[b];
      addTested(1, basis.gradient[b], out, b, rows);
    }
  }

  /** The velocity carries the heat, and shapes both bases through the Peclet numbers. */
  private void addVelocityDerivative(Stencil stencil, HeatStage stage, double[] out, int rows) {
    sum(stencil, basis, stage, values.read(medium.source(), stage.time()));
    double strong = values.volume() * (gain - conduction);
    int columns = values.size() * dimension;
    for (int column = 0; column < columns; column++) {
      double carried =
          medium.capacity() * values.basis(column / dimension) * gradient[column % dimension];
      for (int a = 0; a < rows; a++) {
        out[column * rows + a] += values.volume() * basis.test[tested[a]] * carried;
      }
    }
    for (int m = 0; m < dimension; m++) {
      System.arraycopy(factors, 0, mixed, 0, dimension);
      mixed[m] = factorSlopes[m];
      basisSlope.fill(stencil, mixed, values);
      sum(stencil, basisSlope, stage, 0);
      for (int column = 0; column < columns; column++) {
        double share = centreFlow.pecletSlope(m, column / dimension, column % dimension);
        addTested(share, gradient, out, column, rows);
        for (int a = 0; a < rows; a++) {
          out[column * rows + a] += share * basisSlope.test[tested[a]] * strong;
        }
      }
    }
  }
}
