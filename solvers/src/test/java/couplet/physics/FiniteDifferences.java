package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.Linearisable;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;

/** Compares every entry of every block of a participant's derivatives with central differences. */
final class FiniteDifferences {
  private static final double NUDGE = 1e-6;
  private static final double TOLERANCE = 1e-7;
  private static final String RESIDUAL = "the residual";

  private final Linearisable participant;
  private final double[] unknowns;
  private final Map<String, Waveform> inputs;

  private FiniteDifferences(
      Linearisable participant, double[] unknowns, Map<String, Waveform> inputs) {
    this.participant = participant;
    this.unknowns = unknowns;
    this.inputs = inputs;
  }

  /** Checks random unknowns of an amplitude in each of these steps, and commits them. */
  static void check(Rig rig, double amplitude, Step... steps) {
    Random random = new Random(7);
    Linearisable participant = rig.participant();
    for (Step step : steps) {
      participant.begin(step);
      double[] unknowns = random.doubles(participant.unknowns(), -amplitude, amplitude).toArray();
      new FiniteDifferences(participant, unknowns, rig.inputs(step)).compareAll();
      // A multiplier follows the fields. A random one would claim that an enclosed fluid leaks.
      int[] bounds = participant.fieldBounds();
      Arrays.fill(unknowns, bounds[bounds.length - 1], unknowns.length, 0);
      participant.evaluate(unknowns, rig.inputs(step));
      participant.commit();
    }
  }

  private void compareAll() {
    participant.evaluate(unknowns, inputs);
    Linearisable.Linearisation exact = participant.linearise(inputs.keySet());
    Map<String, SparseMatrix> byUnknowns = new TreeMap<>(exact.outputByUnknowns());
    byUnknowns.put(RESIDUAL, exact.residualByUnknowns());
    compare("the unknowns", byUnknowns, unknowns, nudged -> participant.evaluate(nudged, inputs));
    inputs.forEach(
        (input, waveform) -> {
          Map<String, SparseMatrix> blocks = new TreeMap<>();
          blocks.put(RESIDUAL, exact.residualByInput().get(input));
          exact.outputByInput().forEach((output, own) -> blocks.put(output, own.get(input)));
          compare(
              input,
              blocks,
              waveform.newest(),
              nudged -> participant.evaluate(unknowns, withNewest(input, nudged)));
        });
  }

  private Map<String, Waveform> withNewest(String input, double[] values) {
    List<Sample> samples = new ArrayList<>(inputs.get(input).samples());
    samples.add(new Sample(samples.remove(samples.size() - 1).time(), values));
    Map<String, Waveform> changed = new TreeMap<>(inputs);
    changed.put(input, new Waveform(samples));
    return changed;
  }

  private static void compare(
      String variable,
      Map<String, SparseMatrix> blocks,
      double[] point,
      Function<double[], Linearisable.Evaluation> function) {
    for (int column = 0; column < point.length; column++) {
      Map<String, double[]> above = values(function, point, column, NUDGE);
      Map<String, double[]> below = values(function, point, column, -NUDGE);
      for (String name : above.keySet()) {
        SparseMatrix block = blocks.get(name);
        double[] difference = Vectors.sum(above.get(name), -1, below.get(name));
        if (block != null) {
          assertThat(new int[] {block.rows(), block.columns()})
              .containsExactly(difference.length, point.length);
        }
        for (int row = 0; row < difference.length; row++) {
          double expected = difference[row] / (2 * NUDGE);
          double actual = block == null ? 0 : block.get(row, column);
          if (!(Math.abs(actual - expected) <= TOLERANCE * (1 + Math.abs(expected)))) {
            throw new AssertionError(
                String.format(
                    Locale.ROOT,
                    "%s by %s at (%d, %d) is %s, but differences give %s",
                    name,
                    variable,
                    row,
                    column,
                    actual,
                    expected));
          }
        }
      }
    }
  }

  private static Map<String, double[]> values(
      Function<double[], Linearisable.Evaluation> function,
      double[] point,
      int column,
      double nudge) {
    double[] nudged = point.clone();
    nudged[column] += nudge;
    Linearisable.Evaluation evaluation = function.apply(nudged);
    Map<String, double[]> values = new TreeMap<>();
    values.put(RESIDUAL, evaluation.residual());
    evaluation.outputs().forEach((name, sample) -> values.put(name, sample.values()));
    return values;
  }
}
