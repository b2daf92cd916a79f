package couplet.model;

import couplet.linalg.SparseMatrix;
import couplet.participant.NumericalException;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Mass and momentum of inviscid flow along a tube, by finite volumes and backward Euler (Degroote,
 * Bruggeman, Haelterman and Vierendeels, 2008).
 *
 * <p>Stations are the points of the axis and, if those are centres, a ghost beyond each end that
 * has its neighbour's area. The unknowns are all stations' velocities, then their pressures. The
 * momentum equations have the rows of the velocities, and the mass equations those of the
 * pressures.
 */
final class TubeEquations {
  private final TubeAxis axis;
  private final int ghosts;
  private final int stations;
  private final double density;
  private final OptionalDouble dampingVelocity;
  private final TubeEnd inlet;
  private final TubeEnd outlet;

  /** The unknowns, and the area at each point of the axis. */
  record State(double[] unknowns, double[] area) {}

  /** Takes the entries of a derivative; repeats add up. */
  @FunctionalInterface
  interface Slopes {
    Slopes IGNORED = (row, column, value) -> {};

    void add(int row, int column, double value);
  }

  TubeEquations(TubeAxis axis, Settings settings, boolean monolithic) {
    this.axis = axis;
    ghosts = axis.centred() ? 1 : 0;
    stations = axis.points() + 2 * ghosts;
    density = settings.get(TubeFlowType.DENSITY);
    dampingVelocity =
        settings
            .find(TubeFlowType.DAMPING_VELOCITY)
            .map(OptionalDouble::of)
            .orElse(OptionalDouble.empty());
    inlet = TubeEnd.read(settings, TubeFlowType.INLET);
    outlet = TubeEnd.read(settings, TubeFlowType.OUTLET);
    if (inlet instanceof TubeEnd.Velocity && outlet instanceof TubeEnd.Velocity) {
      throw settings.error(
          TubeFlowType.OUTLET,
          "both ends have a velocity, which leaves the pressure's level open. Give one a pressure or a wave-speed.");
    }
    // At a given area, extrapolating the velocity at both ends says the same thing twice.
    boolean velocityGiven = inlet instanceof TubeEnd.Velocity || outlet instanceof TubeEnd.Velocity;
    if (!velocityGiven && dampingVelocity.isEmpty() && !monolithic) {
      throw settings.error(
          TubeFlowType.INLET,
          "neither end has a velocity, which leaves a wiggle of the pressure open. Give a damping-velocity, or use coupling.scheme = monolithic.");
    }
  }

  int stations() {
    return stations;
  }

  double[] velocity(double[] unknowns) {
    return Arrays.copyOfRange(unknowns, ghosts, stations - ghosts);
  }

  double[] pressure(double[] unknowns) {
    return Arrays.copyOfRange(unknowns, stations + ghosts, 2 * stations - ghosts);
  }

  /** The derivative of {@link #pressure}. */
  SparseMatrix pressureByUnknowns() {
    SparseMatrix.Builder selection = SparseMatrix.builder(axis.points(), 2 * stations);
    for (int point = 0; point < axis.points(); point++) {
      selection.add(point, stations + ghosts + point, 1);
    }
    return selection.build();
  }

  /** Gives the residual, and passes on its derivatives in a pattern that never changes. */
  double[] residual(Step step, State old, State trial, Slopes byUnknowns, Slopes byArea) {
    Pass pass = new Pass(step, old, trial, byUnknowns, byArea);
    for (int station = 1; station < stations - 1; station++) {
      pass.storage(station);
      pass.face(station, -1);
      pass.face(station, 1);
    }
    pass.end(inlet, 0, -1);
    pass.end(outlet, stations - 1, 1);
    return pass.residual;
  }

  private int point(int station) {
    return Math.max(0, Math.min(axis.points() - 1, station - ghosts));
  }

  /** One evaluation. A side is -1 towards the inlet and 1 towards the outlet. */
  private final class Pass {
    private final double[] residual = new double[2 * stations];
    private final double time;
    private final State old;
    private final double[] x;
    private final double[] area;
    private final Slopes byUnknowns;
    private final Slopes byArea;

    /** dz/dt. */
    private final double gridSpeed;

    /** alpha / rho, with alpha = a0 / (u_ref + dz/dt). */
    private final double damping;

    Pass(Step step, State old, State trial, Slopes byUnknowns, Slopes byArea) {
      time = step.end();
      this.old = old;
      x = trial.unknowns();
      area = trial.area();
      this.byUnknowns = byUnknowns;
      this.byArea = byArea;
      gridSpeed = axis.spacing() / step.size();
      damping =
          dampingVelocity.isPresent()
              ? axis.restArea() / (dampingVelocity.getAsDouble() + gridSpeed) / density
              : 0;
    }

    void storage(int station) {
      int point = point(station);
      residual[stations + station] += gridSpeed * (area[point] - old.area()[point]);
      byArea.add(stations + station, point, gridSpeed);
      residual[station] +=
          gridSpeed * (x[station] * area[point] - old.unknowns()[station] * old.area()[point]);
      byUnknowns.add(station, station, gridSpeed * area[point]);
      byArea.add(station, point, gridSpeed * x[station]);
    }

    void face(int own, int side) {
      int other = own + side;
      int mass = stations + own;
      double meanArea = (area[point(own)] + area[point(other)]) / 2;
      double outward = side * (x[own] + x[other]) / 2;
      double rise = x[stations + other] - x[mass];
      int upwind = x[own] > 0 ? Math.min(own, other) : Math.max(own, other);
      double push = side * rise / (2 * density);
      residual[mass] += outward * meanArea - damping * rise;
      residual[own] += (x[upwind] * outward + push) * meanArea;
      for (int station = Math.min(own, other); station <= Math.max(own, other); station++) {
        double riseSlope = station == own ? -1 : 1;
        byUnknowns.add(mass, station, side * meanArea / 2);
        byUnknowns.add(mass, stations + station, -damping * riseSlope);
        byArea.add(mass, point(station), outward / 2);
        byUnknowns.add(
            own, station, (side * x[upwind] / 2 + (station == upwind ? outward : 0)) * meanArea);
        byUnknowns.add(own, stations + station, side * riseSlope * meanArea / (2 * density));
        byArea.add(own, point(station), (x[upwind] * outward + push) / 2);
      }
    }

    void end(TubeEnd condition, int station, int side) {
      int pressure = stations + station;
      double position = side < 0 ? 0 : axis.length();
      if (condition instanceof TubeEnd.Velocity given) {
        prescribe(station, given.value().at(position, 0, 0, time));
        extrapolate(pressure, side);
        return;
      }
      extrapolate(station, side);
      if (condition instanceof TubeEnd.Pressure given) {
        prescribe(pressure, given.value().at(position, 0, 0, time));
      } else if (condition instanceof TubeEnd.NonReflecting open) {
        // The local wave speed is sqrt(c^2 - p / (2 rho)), and falls by a quarter of the gain in
        // outflow.
        double squared =
            open.waveSpeed() * open.waveSpeed() - old.unknowns()[pressure] / (2 * density);
        if (!(squared > 0)) {
          throw new NumericalException(
              "the pressure at an end has reached 2 density wave-speed^2, at which no wave can leave. Raise wave-speed.");
        }
        double speed = Math.sqrt(squared);
        double fall = side * (x[station] - old.unknowns()[station]) / 4;
        prescribe(pressure, old.unknowns()[pressure] + 2 * density * fall * (2 * speed - fall));
        byUnknowns.add(pressure, station, -side * density * (speed - fall));
      }
    }

    private void prescribe(int unknown, double value) {
      residual[unknown] = x[unknown] - value;
      byUnknowns.add(unknown, unknown, 1);
    }

    private void extrapolate(int unknown, int side) {
      prescribe(unknown, 2 * x[unknown - side] - x[unknown - 2 * side]);
      byUnknowns.add(unknown, unknown - side, -2);
      byUnknowns.add(unknown, unknown - 2 * side, 1);
    }
  }
}
