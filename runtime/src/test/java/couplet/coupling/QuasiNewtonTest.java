package couplet.coupling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.Vectors;
import couplet.participant.Settings;
import couplet.participant.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuasiNewtonTest {
  private static final int MODES = 40;

  private static Accelerator create(String type) {
    return Accelerators.create(Settings.parse("type = " + type));
  }

  private static Secant secant(Random random, int size) {
    return new Secant(
        random.doubles(size, -1, 1).toArray(), random.doubles(size, -1, 1).toArray(), 0);
  }

  @Property(seed = "11", tries = 200)
  void updatedFactorsEqualFreshOnes(
      @ForAll @IntRange(min = 1, max = 9) int size, @ForAll long seed) {
    Random random = new Random(seed);
    double[] weights = random.doubles(size, 0.1, 10).toArray();
    ColumnFilter filter = new ColumnFilter(ColumnFilter.Kind.QR2, 0.2, 6);
    FilteredQr updated = new FilteredQr(List.of(), weights, filter);
    for (int k = 0; k < 15; k++) {
      List<Secant> secants = new ArrayList<>(updated.kept());
      secants.add(0, k % 5 == 4 ? secants.get(secants.size() - 1) : secant(random, size));
      updated.add(secants.get(0));
      FilteredQr fresh = new FilteredQr(secants, weights, filter);
      double[] vector = random.doubles(size).toArray();
      assertThat(updated.kept()).isEqualTo(fresh.kept());
      assertThat(updated.nearest(vector).output())
          .containsExactly(fresh.nearest(vector).output(), within(1e-8));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"QR1", "QR2"})
  void onlyQr1DropsASmallIndependentColumn(ColumnFilter.Kind kind) {
    List<Secant> secants =
        List.of(
            new Secant(new double[] {1, 0}, new double[2], 0),
            new Secant(new double[] {0, 1e-5}, new double[2], 0));
    assertThat(new FilteredQr(secants, new double[] {1, 1}, new ColumnFilter(kind, 1e-3, 9)).kept())
        .hasSize(kind == ColumnFilter.Kind.QR1 ? 1 : 2);
  }

  @Property(seed = "12", tries = 50)
  void compactImvjIsTheDenseUpdate(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 7;
    double[] weights = IntStream.range(0, size).mapToDouble(i -> 1).toArray();
    SecantModel.Factory method =
        IqnImvj.factory(new ColumnFilter(ColumnFilter.Kind.QR2, 1e-3, 100));
    DMatrixRMaj dense = new DMatrixRMaj(size, size);
    List<Secant> history = List.of();
    for (int step = 0; step < 8; step++) {
      List<Secant> secants = List.of(secant(random, size), secant(random, size));
      DMatrixRMaj v = columns(secants.get(0).residual(), secants.get(1).residual());
      DMatrixRMaj misfit = columns(secants.get(0).output(), secants.get(1).output());
      DMatrixRMaj inverse = new DMatrixRMaj(2, size);
      CommonOps_DDRM.pinv(v, inverse);
      CommonOps_DDRM.multAdd(-1, dense, v, misfit);
      CommonOps_DDRM.multAdd(misfit, inverse, dense);
      SecantModel model = method.create(secants, history, weights);
      double[] vector = random.doubles(size).toArray();
      assertThat(model.outputChange(vector))
          .containsExactly(CommonOps_DDRM.mult(dense, columns(vector), null).data, within(1e-9));
      history = model.history();
    }
  }

  private static DMatrixRMaj columns(double[]... vectors) {
    return CommonOps_DDRM.transpose(new DMatrixRMaj(vectors), null);
  }

  @Property(seed = "13", tries = 50)
  void affineMapInThreeUnknownsTakesTwoEvaluationsOnceThreeColumnsAreHeld(@ForAll long seed) {
    for (String type :
        List.of("iqn-ils", "iqn-ils, filter = qr1", "iqn-imvj", "iqn-imvj, filter = qr1")) {
      Accelerator accelerator = create(type);
      int checked = 0;
      for (int step = 0; step < 20; step++) {
        boolean held = accelerator.save().get("ages").length == 3;
        // A multi-vector model is exact only if one step has given it all three columns.
        Assume.that(held || step != 1 || type.startsWith("iqn-ils"));
        int evaluations =
            FixedPoints.solve(accelerator, Step.STEADY, FixedPoints.affine(3, seed, step), 3)
                .size();
        if (held) {
          assertThat(evaluations).as(type).isEqualTo(2);
          checked++;
        }
      }
      assertThat(checked).as(type).isGreaterThan(15);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"iqn-ils", "iqn-imvj"})
  void aSecantOfNoiseDoesNotOutliveItsStep(String type) {
    Accelerator accelerator = create(type);
    // The map is 4 - 3 x, and its last evaluation is off by round-off.
    accelerator.begin(Step.STEADY);
    accelerator.next(Iterate.of(new double[] {0}, new double[] {4}));
    accelerator.next(Iterate.of(new double[] {1 + 1e-13}, new double[] {1 - 3e-13}));
    accelerator.accept(Iterate.of(new double[] {1}, new double[] {1 + 4e-15}));

    accelerator.begin(Step.STEADY);
    assertThat(accelerator.next(Iterate.of(new double[] {1}, new double[] {5}))[0])
        .isCloseTo(2, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"iqn-ils", "iqn-imvj"})
  void memoryIsBoundedByTheColumns(String type) {
    Accelerator accelerator = create(type + ", max-columns = 12");
    for (int step = 0; step < 40; step++) {
      FixedPoints.solve(accelerator, Step.STEADY, FixedPoints.affine(200, 1, step), 200);
    }
    assertThat(accelerator.save().values().stream().mapToInt(values -> values.length).sum())
        .isBetween(200, 2 * 12 * 200 + 20);
  }

  /** The modes of an added mass, whose gain goes with 1 / step^2, under a random load. */
  private static int evaluations(Accelerator accelerator, double size, double toldSize, long seed) {
    double[] load = new Random(seed).doubles(MODES, -1, 1).toArray();
    double[] gain =
        IntStream.rangeClosed(1, MODES).mapToDouble(k -> 50 / (size * size * k * k)).toArray();
    UnaryOperator<double[]> map = x -> Vectors.weighted(gain, Vectors.minus(load, x));
    return FixedPoints.solve(accelerator, Step.between(0, toldSize), map, MODES).size();
  }

  @ParameterizedTest
  @ValueSource(strings = {"iqn-ils", "iqn-imvj"})
  void historyStaysUsefulWhenTheStepChanges(String type) {
    Accelerator carried = create(type);
    Accelerator unscaled = create(type);
    for (int step = 0; step < 6; step++) {
      evaluations(carried, 1, 1, step);
      evaluations(unscaled, 1, 1, step);
    }
    int seed = 6;
    for (double size : new double[] {0.5, 1, 1.3, 0.7}) {
      int count = evaluations(carried, size, size, ++seed);
      int fresh = evaluations(create(type), size, size, seed);
      int stale = evaluations(unscaled, size, 1, seed);
      assertThat(count).as("at step %s", size).isLessThan(fresh).isLessThan(stale);
    }
  }

  @Property(seed = "14", tries = 20)
  void restoredModelGivesTheSameBytesOnUnevenStepsAndTwoPorts(@ForAll long seed) {
    for (String type : List.of("aitken", "iqn-ils", "iqn-imvj")) {
      Accelerator original = create(type + ", scaling = residual-sum");
      for (int k = 0; k < 5; k++) {
        Accelerator restored = create(type + ", scaling = residual-sum");
        restored.restore(original.save());
        Step step = Step.between(0, 1 + k % 3);
        UnaryOperator<double[]> map = FixedPoints.affine(10, seed + k, k);
        assertThat(FixedPoints.solve(restored, step, map, 4, 10))
            .containsExactlyElementsOf(FixedPoints.solve(original, step, map, 4, 10));
      }
    }
  }
}
