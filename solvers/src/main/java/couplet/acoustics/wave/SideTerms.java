package couplet.acoustics.wave;

import couplet.acoustics.Boundary;
import couplet.acoustics.Side;
import couplet.acoustics.SideCondition;
import couplet.acoustics.SideCondition.Kind;
import couplet.acoustics.SideValues;
import couplet.participant.Step;
import java.util.Arrays;
import java.util.List;

/**
 * What the sides add to a step that takes them for walls at rest.
 *
 * <p>A moving side, or an incident wave, is a volume flow, whose change from step to step kicks the
 * rate. So no acceleration is ever formed, and the volume that a side sweeps is exactly that by
 * which the medium is compressed.
 */
final class SideTerms {
  private final Medium medium;
  private final Boundary boundary;
  private final List<SideCondition> absorbing;
  private final List<SideCondition> sloped;
  private final int[] held;

  SideTerms(Medium medium, Boundary boundary) {
    this.medium = medium;
    this.boundary = boundary;
    absorbing = boundary.with(Kind.ABSORBING);
    sloped = boundary.with(Kind.NORMAL_DERIVATIVE);
    held = boundary.heldNodes();
  }

  /** The sides with a given normal derivative, which says nothing of their velocity. */
  List<Side> sloped() {
    return sloped.stream().map(SideCondition::side).toList();
  }

  /** By node, in 1/s. An absorbing side gives way at p / impedance, which damps its nodes. */
  double[] absorption() {
    double[] rates = new double[medium.grid.nodeCount()];
    for (SideCondition condition : absorbing) {
      Medium.Skin skin = medium.skin(condition.side());
      for (int k = 0; k < skin.nodes().length; k++) {
        rates[skin.nodes()[k]] += skin.admittance()[k] * medium.stiffness[skin.nodes()[k]];
      }
    }
    return rates;
  }

  /** The volume flow that sides of these velocities push in, and the waves incident at a time. */
  SideValues inflow(SideValues velocity, double time) {
    SideValues flows = SideValues.zero(medium.grid);
    for (Side side : medium.grid.sides()) {
      double[] area = medium.skin(side).area();
      Arrays.setAll(flows.on(side), k -> area[k] * velocity.on(side)[k]);
    }
    for (SideCondition condition : absorbing) {
      Medium.Skin skin = medium.skin(condition.side());
      Arrays.setAll(
          flows.on(condition.side()),
          k -> 2 * skin.admittance()[k] * condition.value().at(medium.grid, skin.nodes()[k], time));
    }
    return flows;
  }

  /** Applies the given normal derivatives, and the change of the inflow since the step before. */
  void push(Step step, SideValues earlier, SideValues inflow, Leap leap, Level to) {
    for (SideCondition condition : sloped) {
      int[] nodes = condition.nodes();
      double[] lightness = medium.skin(condition.side()).lightness();
      for (int k = 0; k < nodes.length; k++) {
        double flux = lightness[k] * condition.value().at(medium.grid, nodes[k], step.start());
        to.kick(nodes[k], leap.span() * medium.stiffness[nodes[k]] * flux, leap);
      }
    }
    for (Side side : medium.grid.sides()) {
      int[] nodes = medium.skin(side).nodes();
      for (int k = 0; k < nodes.length; k++) {
        to.kick(
            nodes[k],
            medium.stiffness[nodes[k]] * (inflow.on(side)[k] - earlier.on(side)[k]),
            leap);
      }
    }
  }

  /** Sets the given pressures at a time. */
  void hold(double time, double[] pressure) {
    boundary.hold(time, pressure);
    for (int node : held) {
      if (medium.volume[node] == 0) {
        pressure[node] = 0;
      }
    }
  }

  /** Sets them, and their rates, at the end of a step. */
  void hold(Step step, Level from, Level to) {
    hold(step.end(), to.pressure());
    for (int node : held) {
      to.rate()[node] = (to.pressure()[node] - from.pressure()[node]) / step.size();
    }
  }
}
