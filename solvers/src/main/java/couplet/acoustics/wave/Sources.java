package couplet.acoustics.wave;

import couplet.acoustics.Given;
import couplet.acoustics.Interpolation;
import couplet.acoustics.SoundKeys;
import couplet.participant.InputException;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The terms without derivatives in space: sources, the sine and damping. */
final class Sources {
  private final Medium medium;
  private final Optional<Given> distributed;
  private final List<Point> points = new ArrayList<>();
  private final double sineGordon;

  /** The nodes that are damped, and by how much, in 1/s. */
  private final int[] damped;

  private final double[] damping;

  private record Point(double x, double y, Interpolation place, Given strength) {}

  Sources(Settings settings, Medium medium, double[] absorption) {
    this.medium = medium;
    sineGordon = settings.get(WaveKeys.SINE_GORDON);
    distributed =
        settings.find(SoundKeys.SOURCE).map(source -> Given.of(settings, SoundKeys.SOURCE));
    settings.get(WaveKeys.POINT_SOURCES).forEach((name, block) -> points.add(point(name, block)));
    Given given = Given.property(settings, WaveKeys.DAMPING, Given.Range.NON_NEGATIVE);
    double[] all = new double[absorption.length];
    Arrays.setAll(all, node -> absorption[node] + given.at(medium.grid, node, 0));
    damped = IntStream.range(0, all.length).filter(node -> all[node] > 0).toArray();
    damping = Arrays.stream(damped).mapToDouble(node -> all[node]).toArray();
  }

  private Point point(String name, Settings block) {
    double[] at = block.get(WaveKeys.AT);
    Function<String, InputException> error =
        message -> block.error(WaveKeys.AT, "point source \"" + name + "\" " + message);
    Interpolation place = medium.inside(medium.grid.at(at, 1, error), at, error);
    return new Point(at[0], at.length > 1 ? at[1] : 0, place, Given.of(block, WaveKeys.STRENGTH));
  }

  /** Applies the sources and the sine, as they are at the step's start. */
  void push(double time, Level from, Leap leap, Level to) {
    double[] volume = medium.volume;
    if (distributed.isPresent()) {
      Given source = distributed.get();
      for (int node = 0; node < volume.length; node++) {
        if (volume[node] > 0) {
          to.kick(node, leap.span() * source.at(medium.grid, node, time), leap);
        }
      }
    }
    for (Point point : points) {
      double impulse = leap.span() * point.strength().at(point.x(), point.y(), time);
      int[] nodes = point.place().nodes();
      for (int k = 0; k < nodes.length; k++) {
        if (volume[nodes[k]] > 0) {
          to.kick(nodes[k], impulse * point.place().weights()[k] / volume[nodes[k]], leap);
        }
      }
    }
    if (sineGordon > 0) {
      for (int node = 0; node < volume.length; node++) {
        to.kick(node, -leap.span() * sineGordon * StrictMath.sin(from.pressure()[node]), leap);
      }
    }
  }

  /** Applies density speed^2 times the second time derivative of a void fraction. */
  void swell(double[] voidAcceleration, Leap leap, Level to) {
    for (int node = 0; node < voidAcceleration.length; node++) {
      double modulus = medium.volume[node] * medium.stiffness[node];
      to.kick(node, leap.span() * modulus * voidAcceleration[node], leap);
    }
  }

  /**
   * Takes off the damping times the change of pressure between the middles of the two steps. That
   * is implicit in the new rate, so it comes after all other kicks.
   */
  void damp(Level from, Leap leap, Level to) {
    for (int k = 0; k < damped.length; k++) {
      int node = damped[k];
      double half = damping[k] / 2;
      double change = leap.previous() * from.rate()[node] + leap.size() * to.rate()[node];
      to.kick(node, -half * change / (1 + half * leap.size()), leap);
    }
  }
}
