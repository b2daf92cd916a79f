package couplet.testkit;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Linearisable;
import couplet.participant.NumericalException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Compares a participant's derivatives with central differences, along one seeded random direction
 * for each field of the unknowns and for each input. So it takes a few evaluations, whatever the
 * size.
 */
final class DerivativeCheck {
  private static final String RESIDUAL = "the residual";

  /** Of the sum of the magnitudes of a row's terms. */
  private static final double TOLERANCE = 1e-5;

  /** Of the largest such sum in the block, for rows whose terms cancel. */
  private static final double FLOOR = 1e-9;

  /** Of the terms of the value itself, which a difference loses. */
  private static final double ROUND_OFF = 1e-13;

  /** The step at which round-off is sampled, as a share of the smallest nudge. */
  private static final double FAINT = 1e-3;

  private static final int NOISE_SAMPLES = 6;

  private final Linearisable participant;
  private final Random random = new Random(1);
  private final Map<String, SparseMatrix> patterns = new TreeMap<>();

  DerivativeCheck(Linearisable participant) {
    this.participant = participant;
  }

  /** Checks at some unknowns, in a step that has begun. */
  void check(double[] unknowns, Load load) {
    Map<String, double[]> values = evaluate(unknowns, load);
    participant
        .directOutputs(unknowns)
        .forEach(
            (port, sample) -> {
              if (!Arrays.equals(sample.values(), values.get(output(port)))) {
                throw new AssertionError(
                    "directOutputs and evaluate must agree, but differ in " + output(port) + ".");
              }
            });
    evaluate(unknowns, load);
    Linearisable.Linearisation exact = participant.linearise(new TreeSet<>(load.inputs().keySet()));
    Map<String, SparseMatrix> byUnknowns = new TreeMap<>();
    byUnknowns.put(RESIDUAL, exact.residualByUnknowns());
    exact.outputByUnknowns().forEach((port, block) -> byUnknowns.put(output(port), block));
    Map<String, double[]> sizes = new TreeMap<>();
    values.forEach(
        (name, value) -> {
          double[] size = Arrays.stream(value).map(Math::abs).toArray();
          Vectors.add(
              size,
              1,
              magnitudes(
                  block(byUnknowns, name, "the unknowns", value.length, unknowns.length),
                  unknowns));
          sizes.put(name, size);
        });
    int[] bounds =
        IntStream.concat(Arrays.stream(participant.fieldBounds()), IntStream.of(0, unknowns.length))
            .distinct()
            .sorted()
            .toArray();
    for (int field = 1; field < bounds.length; field++) {
      compare(
          "the unknowns",
          byUnknowns,
          sizes,
          unknowns,
          bounds[field - 1],
          bounds[field],
          moved -> evaluate(moved, load));
    }
    load.inputs()
        .forEach(
            (input, waveform) -> {
              Map<String, SparseMatrix> blocks = new TreeMap<>();
              Optional.ofNullable(exact.residualByInput().get(input))
                  .ifPresent(block -> blocks.put(RESIDUAL, block));
              exact
                  .outputByInput()
                  .forEach(
                      (port, own) ->
                          Optional.ofNullable(own.get(input))
                              .ifPresent(block -> blocks.put(output(port), block)));
              compare(
                  "input \"" + input + "\"",
                  blocks,
                  sizes,
                  waveform.newest(),
                  0,
                  waveform.newest().length,
                  moved -> evaluate(unknowns, load.withNewest(input, moved)));
            });
  }

  /** No one nudge suits all units, so a block passes if it agrees at any of several. */
  private void compare(
      String variable,
      Map<String, SparseMatrix> blocks,
      Map<String, double[]> sizes,
      double[] point,
      int from,
      int to,
      Function<double[], Map<String, double[]>> function) {
    double[] direction = new double[point.length];
    for (int i = from; i < to; i++) {
      direction[i] = 2 * random.nextDouble() - 1;
    }
    double peak = Values.peak(Arrays.copyOfRange(point, from, to));
    double[] nudges =
        peak < 1e-3
            ? new double[] {1e-4, 1e-6, 1e-8}
            : new double[] {1e-3 * peak, 1e-5 * peak, 1e-7 * peak};
    SortedSet<String> open = new TreeSet<>(sizes.keySet());
    SortedMap<String, String> misses = new TreeMap<>();
    for (double nudge : nudges) {
      Map<String, double[]> above;
      Map<String, double[]> below;
      try {
        above = function.apply(Vectors.sum(point, nudge, direction));
        below = function.apply(Vectors.sum(point, -nudge, direction));
      } catch (NumericalException tooFar) {
        continue;
      }
      for (String name : List.copyOf(open)) {
        double[] size = Objects.requireNonNull(sizes.get(name));
        double[] difference =
            Vectors.minus(
                Objects.requireNonNull(above.get(name)), Objects.requireNonNull(below.get(name)));
        SparseMatrix block = block(blocks, name, variable, size.length, point.length);
        Optional<String> miss = miss(block, direction, difference, nudge, size);
        if (miss.isPresent() && nudge == nudges[nudges.length - 1]) {
          double[] noise = noise(name, point, direction, FAINT * nudge, function);
          miss = miss(block, direction, difference, nudge, Vectors.sum(size, 1 / ROUND_OFF, noise));
        }
        miss.ifPresentOrElse(text -> misses.put(name, text), () -> open.remove(name));
      }
    }
    if (!open.isEmpty()) {
      throw new AssertionError(
          "the derivative of "
              + open.first()
              + " by "
              + variable
              + " must agree with differences, but along a random direction in entries "
              + from
              + " to "
              + (to - 1)
              + " "
              + misses.getOrDefault(open.first(), "no evaluation succeeds")
              + ".");
    }
  }

  /**
   * The round-off in each row, as the sum of second differences over steps too faint to show any
   * curvature. The derivatives do not tell it where the terms cancel within their entries, as under
   * a uniform pressure on the axis of a pipe.
   */
  private static double[] noise(
      String name,
      double[] point,
      double[] direction,
      double nudge,
      Function<double[], Map<String, double[]>> function) {
    double[][] values = new double[NOISE_SAMPLES][];
    Arrays.setAll(
        values,
        k ->
            Objects.requireNonNull(
                function.apply(Vectors.sum(point, (k + 1) * nudge, direction)).get(name)));
    double[] noise = new double[values[0].length];
    for (int k = 2; k < values.length; k++) {
      for (int row = 0; row < noise.length; row++) {
        noise[row] += Math.abs(values[k][row] - 2 * values[k - 1][row] + values[k - 2][row]);
      }
    }
    return noise;
  }

  private static Optional<String> miss(
      SparseMatrix block, double[] direction, double[] difference, double nudge, double[] size) {
    double[] claimed = Vectors.product(block, direction);
    double[] terms = magnitudes(block, direction);
    double floor = FLOOR * Values.peak(terms);
    for (int row = 0; row < claimed.length; row++) {
      double measured = difference[row] / (2 * nudge);
      if (!(Math.abs(claimed[row] - measured)
          <= TOLERANCE * terms[row] + floor + ROUND_OFF * size[row] / nudge)) {
        return Optional.of(
            String.format(
                Locale.ROOT, "row %d is %.6g where they give %.6g", row, claimed[row], measured));
      }
    }
    return Optional.empty();
  }

  /** |A| |x|. */
  private static double[] magnitudes(SparseMatrix block, double[] vector) {
    double[] sums = new double[block.rows()];
    block.multiplyAbsolute(Arrays.stream(vector).map(Math::abs).toArray(), sums);
    return sums;
  }

  private SparseMatrix block(
      Map<String, SparseMatrix> blocks, String name, String variable, int rows, int columns) {
    SparseMatrix block = blocks.getOrDefault(name, SparseMatrix.zero(rows, columns));
    String title = "the derivative of " + name + " by " + variable;
    if (block.rows() != rows || block.columns() != columns) {
      throw new AssertionError(
          title
              + " must be "
              + rows
              + " by "
              + columns
              + ", but is "
              + block.rows()
              + " by "
              + block.columns()
              + ".");
    }
    if (!patterns.computeIfAbsent(title, first -> block).samePattern(block)) {
      throw new AssertionError(title + " must keep its pattern from step to step.");
    }
    return block;
  }

  private Map<String, double[]> evaluate(double[] unknowns, Load load) {
    Load given = load.copy();
    double[] point = unknowns.clone();
    Linearisable.Evaluation evaluation = participant.evaluate(point, given.inputs());
    if (!Arrays.equals(point, unknowns)
        || load.inputs().entrySet().stream()
            .anyMatch(
                input ->
                    !Arrays.equals(
                        input.getValue().newest(),
                        Objects.requireNonNull(given.inputs().get(input.getKey())).newest()))) {
      throw new AssertionError(
          "evaluate must change neither the unknowns nor the inputs that it is given.");
    }
    if (evaluation.residual().length != unknowns.length) {
      throw new AssertionError(
          "its residual has "
              + evaluation.residual().length
              + " equations for "
              + unknowns.length
              + " unknowns.");
    }
    Map<String, double[]> values = new TreeMap<>();
    values.put(RESIDUAL, evaluation.residual().clone());
    evaluation
        .outputs()
        .forEach((port, sample) -> values.put(output(port), sample.values().clone()));
    return values;
  }

  private static String output(String port) {
    return "output \"" + port + "\"";
  }
}
