package couplet.fluid;

import couplet.integrator.RateFormula;
import couplet.integrator.TimeLevels;
import couplet.linalg.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * The equations of the resistance and Windkessel outlets. Their unknowns follow the pressure: the P
 * of each outlet, then the Pc of each Windkessel. So they border the Jacobian, where eliminating
 * them would join every node of an outlet to every other.
 *
 * <pre>P - Pc - Rp Q = 0,    Pc - Pd + Rd (C dPc/dt - Q) = 0</pre>
 */
final class OutletEquations {
  private final FlowSpaces spaces;
  private final List<Outlet> outlets;
  private final List<OutletArea> areas;

  /** For each outlet, the unknown that its Pc is, if it has one. */
  private final int[] stores;

  private final int first;
  private final int size;

  /** For outlets whose unknowns start at this one. */
  OutletEquations(FlowSpaces spaces, List<Outlet> outlets, int first) {
    this.first = first;
    this.spaces = spaces;
    this.outlets = outlets;
    areas = outlets.stream().map(outlet -> new OutletArea(spaces, outlet.facets())).toList();
    stores = new int[outlets.size()];
    int next = first + outlets.size();
    for (int k = 0; k < stores.length; k++) {
      stores[k] = outlets.get(k).windkessel().isPresent() ? next++ : -1;
    }
    size = next;
  }

  /** The number of the fluid's unknowns, of which the outlets' are the last. */
  int size() {
    return size;
  }

  /** The number of unknowns that the outlets add. */
  int count() {
    return size - first;
  }

  /** The number of Windkessels, whose pressures are the last unknowns. */
  int windkessels() {
    return count() - outlets.size();
  }

  /** Writes the pressures at time zero. */
  void initialise(double[] unknowns) {
    for (int k = 0; k < stores.length; k++) {
      if (stores[k] >= 0) {
        unknowns[stores[k]] = windkessel(k).initialPressure();
        unknowns[first + k] = unknowns[stores[k]];
      }
    }
  }

  /** Adds the outlets' tractions alone to the weak residual. */
  void addTractions(FlowStage stage, double[] weak) {
    for (int k = 0; k < stores.length; k++) {
      addTraction(k, stage, weak);
    }
  }

  /** Adds that of one outlet, and gives the flow through it. */
  private double addTraction(int outlet, FlowStage stage, double[] weak) {
    double[] area = areas.get(outlet).at(stage.coordinates());
    double flow = 0;
    for (int dof : areas.get(outlet).dofs()) {
      weak[dof] += stage.unknowns()[first + outlet] * area[dof];
      flow += area[dof] * stage.unknowns()[dof];
    }
    return flow;
  }

  /** Adds the outlets' tractions to the weak residual, and returns their own residual. */
  double[] evaluate(FlowStage stage, TimeLevels stored, RateFormula formula, double[] weak) {
    double[] unknowns = stage.unknowns();
    int firstStore = size - windkessels();
    double[] rates = Arrays.copyOfRange(unknowns, firstStore, size);
    stored.rateAtStage(formula, rates, rates);
    double[] residual = new double[count()];
    for (int k = 0; k < stores.length; k++) {
      double flow = addTraction(k, stage, weak);
      residual[k] = unknowns[first + k] - outlets.get(k).resistance() * flow;
      if (stores[k] >= 0) {
        Outlet.Windkessel own = windkessel(k);
        residual[k] -= unknowns[stores[k]];
        residual[stores[k] - first] =
            unknowns[stores[k]]
                - own.distalPressure().at(0, 0, 0, stage.time())
                + own.resistance() * (own.compliance() * rates[stores[k] - firstStore] - flow);
      }
    }
    return residual;
  }

  /**
   * The derivatives of what {@link #evaluate} gives.
   *
   * @param weak of the tractions, with a row for each velocity and pressure unknown
   * @param own of the outlets' residual, in the last of the rows of all unknowns
   */
  record Derivatives(SparseMatrix weak, SparseMatrix own) {}

  /** With respect to all unknowns. */
  Derivatives jacobian(FlowStage stage) {
    SparseMatrix.Builder weak = SparseMatrix.builder(spaces.size(), size);
    SparseMatrix.Builder own = SparseMatrix.builder(size, size);
    for (int k = 0; k < stores.length; k++) {
      double[] area = areas.get(k).at(stage.coordinates());
      int row = first + k;
      for (int dof : areas.get(k).dofs()) {
        weak.add(dof, row, area[dof]);
        addFlowChange(own, k, dof, area[dof]);
      }
      own.add(row, row, 1);
      if (stores[k] >= 0) {
        double decayTime = windkessel(k).resistance() * windkessel(k).compliance();
        own.add(row, stores[k], -1).add(stores[k], stores[k], 1 + decayTime * stage.rateWeight());
      }
    }
    return new Derivatives(weak.build(), own.build());
  }

  /** With respect to the mesh's displacement at the stage. */
  Derivatives shapeDerivative(FlowStage stage) {
    SparseMatrix weak = SparseMatrix.zero(spaces.size(), spaces.velocitySize());
    SparseMatrix.Builder own = SparseMatrix.builder(size, spaces.velocitySize());
    for (int k = 0; k < stores.length; k++) {
      SparseMatrix change = areas.get(k).derivative(stage.coordinates());
      weak = weak.plus(change.scaled(stage.unknowns()[first + k]));
      for (int dof : areas.get(k).dofs()) {
        for (int entry = change.rowStart()[dof]; entry < change.rowStart()[dof + 1]; entry++) {
          addFlowChange(
              own, k, change.columnIndex()[entry], change.values()[entry] * stage.unknowns()[dof]);
        }
      }
    }
    return new Derivatives(weak, own.build());
  }

  private void addFlowChange(SparseMatrix.Builder matrix, int outlet, int column, double change) {
    matrix.add(first + outlet, column, -outlets.get(outlet).resistance() * change);
    if (stores[outlet] >= 0) {
      matrix.add(stores[outlet], column, -windkessel(outlet).resistance() * change);
    }
  }

  private Outlet.Windkessel windkessel(int outlet) {
    return outlets.get(outlet).windkessel().orElseThrow();
  }
}
