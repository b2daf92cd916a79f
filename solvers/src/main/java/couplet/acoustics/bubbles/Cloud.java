package couplet.acoustics.bubbles;

import couplet.acoustics.Interpolation;
import couplet.acoustics.UniformGrid;
import couplet.participant.Expression;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Where the bubbles are, and what they are like. One bubble stands for all that are near a node. A
 * lone bubble is a cloud of one node, at the origin.
 */
final class Cloud {
  private static final int MAX_NODES = 2_000_000;

  private final Optional<UniformGrid> layout;
  private final Grid grid;

  /** By node. Without the key it is 1, and no field that needs it is offered. */
  private final double[] numberDensities;

  /** The nodes that have bubbles. A member is an index into this. */
  private final int[] nodes;

  private final Bubble[] bubbles;

  Cloud(Settings settings) {
    layout = settings.find(BubblesType.GRID).map(block -> UniformGrid.read(settings, MAX_NODES));
    grid = layout.map(UniformGrid::grid).orElseGet(() -> Grid.ofPoints(1, 0));
    Expression density = settings.find(BubblesType.NUMBER_DENSITY).orElse(Expression.constant(1));
    Expression radius = settings.get(BubblesType.RADIUS);
    refuseTime(settings, BubblesType.NUMBER_DENSITY, density);
    refuseTime(settings, BubblesType.RADIUS, radius);
    numberDensities = new double[grid.pointCount()];
    Arrays.setAll(numberDensities, node -> valueAt(density, node, 0));
    nodes = IntStream.range(0, grid.pointCount()).filter(at -> numberDensities[at] != 0).toArray();
    Bubble.Media media = BubblesType.media(settings);
    boolean linear = settings.get(BubblesType.LINEAR);
    bubbles = new Bubble[nodes.length];
    for (int member = 0; member < nodes.length; member++) {
      int node = nodes[member];
      double size = valueAt(radius, node, 0);
      Bubble bubble = Bubble.of(size, media);
      if (!(size > 0 && Double.isFinite(bubble.range()) && bubble.range() > 0)) {
        throw settings.error(
            BubblesType.RADIUS,
            "radius is " + size + where(node) + ". Give a bubble's radius in metres, above 0.");
      }
      double share = numberDensities[node] * bubble.volume();
      if (settings.has(BubblesType.NUMBER_DENSITY) && !(share > 0 && share < 1)) {
        throw settings.error(
            BubblesType.NUMBER_DENSITY,
            String.format(
                Locale.ROOT,
                "number-density is %s%s, which gives a void fraction of %.3g. That must be from 0"
                    + " to below 1. Check it and the radius.",
                numberDensities[node],
                where(node),
                share));
      }
      bubbles[member] = linear ? bubble.linearised() : bubble;
    }
  }

  private static void refuseTime(Settings settings, Key<Expression> key, Expression value) {
    if (value.variesInTime()) {
      throw settings.error(
          key, key.name() + " depends on t, but describes the state at rest. Use only x and y.");
    }
  }

  Grid grid() {
    return grid;
  }

  boolean isSingle() {
    return layout.isEmpty();
  }

  /** The number of nodes that have bubbles. */
  int members() {
    return nodes.length;
  }

  int node(int member) {
    return nodes[member];
  }

  /** The member at a node; negative if it has no bubbles. */
  int member(int node) {
    return Arrays.binarySearch(nodes, node);
  }

  Bubble bubble(int member) {
    return bubbles[member];
  }

  double numberDensity(int node) {
    return numberDensities[node];
  }

  double valueAt(Expression expression, int node, double time) {
    return expression.at(grid.coordinate(node, 0), grid.coordinate(node, 1), 0, time);
  }

  /** The least value that any bubble has; infinite if there are none. */
  double least(ToDoubleFunction<Bubble> value) {
    return Arrays.stream(bubbles).mapToDouble(value).min().orElse(Double.POSITIVE_INFINITY);
  }

  /** A node's place for a message, with a space before it; nothing for a lone bubble. */
  String where(int node) {
    return isSingle() ? "" : " at " + Arrays.toString(grid.point(node));
  }

  Interpolation at(ProbeRequest request) {
    if (!request.on().isEmpty()) {
      throw request.error("reads bubbles, which have no boundaries. Remove \"on\".");
    }
    if (layout.isPresent()) {
      return layout.get().at(request);
    }
    if (request.at().length > 0) {
      throw request.error("reads a single bubble. Remove \"at\", or give the participant a grid.");
    }
    return new Interpolation(new int[] {0}, new double[] {1});
  }
}
