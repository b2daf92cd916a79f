package couplet.acoustics.bubbles;

import couplet.acoustics.Given;
import couplet.acoustics.Interpolation;
import couplet.acoustics.UniformGrid;
import couplet.fem.Refusals;
import couplet.participant.Expression;
import couplet.participant.Grid;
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
    layout = settings.find(BubblesKeys.GRID).map(block -> UniformGrid.read(settings, MAX_NODES));
    grid = layout.map(UniformGrid::grid).orElseGet(() -> Grid.ofPoints(1, 0));
    Given density =
        settings.has(BubblesKeys.NUMBER_DENSITY)
            ? Given.property(settings, BubblesKeys.NUMBER_DENSITY, Given.Range.ANY)
            : new Given(
                settings, BubblesKeys.NUMBER_DENSITY, Expression.constant(1), Given.Range.ANY);
    Given radius = Given.property(settings, BubblesKeys.RADIUS, Given.Range.ANY);
    numberDensities = new double[grid.pointCount()];
    Arrays.setAll(numberDensities, node -> valueAt(density, node, 0));
    nodes = IntStream.range(0, grid.pointCount()).filter(at -> numberDensities[at] != 0).toArray();
    Bubble.Media media = BubblesKeys.media(settings);
    boolean linear = settings.get(BubblesKeys.LINEAR);
    bubbles = new Bubble[nodes.length];
    for (int member = 0; member < nodes.length; member++) {
      int node = nodes[member];
      double size = valueAt(radius, node, 0);
      Bubble bubble = Bubble.of(size, media);
      if (!(size > 0 && Double.isFinite(bubble.range()) && bubble.range() > 0)) {
        throw settings.error(
            BubblesKeys.RADIUS,
            "radius is " + size + where(node) + ". Give a bubble's radius in metres, above 0.");
      }
      double share = numberDensities[node] * bubble.volume();
      if (settings.has(BubblesKeys.NUMBER_DENSITY) && !(share > 0 && share < 1)) {
        throw settings.error(
            BubblesKeys.NUMBER_DENSITY,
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

  double valueAt(Given given, int node, double time) {
    return given.at(grid.coordinate(node, 0), grid.coordinate(node, 1), time);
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
    if (layout.isPresent()) {
      return layout.get().at(request, 1);
    }
    Refusals.requireWhole(request);
    return new Interpolation(new int[] {0}, new double[] {1});
  }
}
