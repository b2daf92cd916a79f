package couplet.fluid;

import couplet.fem.Entries;
import couplet.fem.Tabulation;
import couplet.fem.Trace;
import couplet.integrator.ErrorParts;
import couplet.linalg.Vectors;
import couplet.participant.Defaults;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.Step;
import couplet.text.Digits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Warns if the cells on the walls are too thick for the flow's boundary layer. The measure is the
 * share of the wall shear stress that the gradient in those cells misses, summed over the run so
 * far. That share, of the volume that the wall's nodes hold back, is about the error of a flow
 * rate.
 */
final class WallResolution {
  private static final String SAVED = "wall-resolution";
  private static final double UNRESOLVED = 0.3;

  private static final double FLOW_ERROR = 0.02;

  /**
   * Any start has a thin layer. So the first steps are not judged, nor up to a limit those whose
   * stress is so many times its mean so far, since later ones will outweigh them.
   */
  private static final int FIRST_JUDGED = 15;

  private static final int ALWAYS_JUDGED = 100;
  private static final double GROWING = 1.5;

  /** Every so many steps are looked at. */
  private static final int INTERVAL = 5;

  /** A stress below this share of the fluid's others is noise. */
  private static final double NOISE = 1e-7;

  private final Settings settings;
  private final FlowSpaces spaces;
  private final Fluid fluid;
  private final double extent;
  private final WallShear shear;
  private FlowSpaces.@Nullable Tables walls;

  /** The missed share above which a probe is in doubt. */
  private double limit = Double.POSITIVE_INFINITY;

  private int steps;

  // The sums, over the steps that were looked at, of the whole stress and of its missed part.
  private double whole;
  private double missed;

  WallResolution(
      Settings settings, FlowSpaces spaces, Fluid fluid, double extent, WallShear shear) {
    this.settings = settings;
    this.spaces = spaces;
    this.fluid = fluid;
    this.extent = extent;
    this.shear = shear;
  }

  /** Starts to watch, if a probe's value rests on the boundary layer. */
  void watch(ProbeRequest probe) {
    boolean stress = probe.field().endsWith(WallShear.FIELD);
    boolean flow =
        walls == null
            && (probe.field().endsWith("flow-rate") || probe.field().equals("mean-pressure"));
    if ((stress || flow) && !shear.walls().isEmpty() && !Defaults.first(settings)) {
      limit = stress ? UNRESOLVED : Math.max(UNRESOLVED, FLOW_ERROR / heldVolume());
      walls = spaces.facets(shear.walls());
    }
  }

  /** The integral of the basis functions of the walls' nodes, over the whole volume. */
  private double heldVolume() {
    BitSet held = new BitSet();
    Trace.of(spaces.velocity(), shear.walls()).mark(held);
    Tabulation[] tables = spaces.cells().velocity();
    MovingCell cell = new MovingCell(spaces);
    double part = 0;
    double volume = 0;
    for (int item = 0; item < tables.length; item++) {
      int[] nodes = spaces.velocity().dofs(item);
      cell.enter(spaces.velocity().grid().coordinates(), nodes);
      for (int q = 0; q < tables[item].points(); q++) {
        cell.at(tables[item], q);
        volume += cell.volume;
        for (int a = 0; a < nodes.length; a++) {
          part += held.get(nodes[a]) ? cell.volume * tables[item].values()[q][a] : 0;
        }
      }
    }
    return Math.abs(part) / volume;
  }

  /** Looks at a step that has been committed. */
  void note(Step step, FlowState state) {
    if (walls == null) {
      return;
    }
    steps++;
    if (step.steady()) {
      whole = 0;
      missed = 0;
    }
    if (!step.steady() && steps % INTERVAL != 0) {
      return;
    }
    double[] integrals = shear.onWalls().integrals(shear.walls(), walls);
    if (integrals[0] > NOISE * otherStresses(state) * integrals[2]) {
      whole += integrals[0];
      missed += integrals[1];
    }

    boolean growing = steps < ALWAYS_JUDGED && integrals[0] * steps > GROWING * INTERVAL * whole;
    if ((step.steady() || (steps >= FIRST_JUDGED && !growing)) && missed > limit * whole) {
      settings.warn(
          "wall-resolution",
          String.format(
              Locale.ROOT,
              "the cells on the walls are too thick to resolve the boundary layer: their velocity gradient misses %.0f %% of the wall shear stress%s. Flow rates, pressure drops and wall shear may be off by several per cent or more.",
              100 * missed / whole,
              step.steady()
                  ? ""
                  : String.format(Locale.ROOT, " up to t = %s", Digits.brief(step.end()))),
          "Put thin layers of cells on the walls"
              + (spaces.degree() == 1 ? ", or use element = taylor-hood" : "")
              + ". A run with a higher mesh.refine shows how far the results have converged.");
    }
  }

  private double otherStresses(FlowState state) {
    double[] unknowns = state.unknowns();
    double speed = ErrorParts.rootMeanSquare(Arrays.copyOf(unknowns, spaces.velocitySize()));
    return fluid.viscosity() * speed / extent
        + ErrorParts.rootMeanSquare(
            Arrays.copyOfRange(unknowns, spaces.velocitySize(), spaces.size()))
        + extent * Vectors.norm(fluid.hydrostatics().gradient(state.clock().time()));
  }

  void save(Map<String, double[]> state) {
    if (walls != null) {
      state.put(SAVED, new double[] {steps, whole, missed});
    }
  }

  void restore(Map<String, double[]> state) {
    double[] saved = state.containsKey(SAVED) ? Entries.sized(state, SAVED, 3) : new double[3];
    steps = (int) saved[0];
    whole = saved[1];
    missed = saved[2];
  }
}
