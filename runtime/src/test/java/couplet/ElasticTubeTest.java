package couplet;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.Sample;
import couplet.results.RunResult;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The 1D elastic tube of preCICE's tutorial: a strongly coupled problem with published counts. */
@Timeout(60)
class ElasticTubeTest {
  private static final int NODES = 101;
  private static final double SPEED_SQUARED = 10000 * Math.sqrt(Math.PI) / 2;
  private static final double RATIO = 0.1 / 0.01;

  @Test
  void iqnIlsNeedsNoMoreIterationsThanPrecice() {
    // preCICE's log has 8.57 with these settings.
    assertThat(run("constant").meanIterations()).isBetween(8.0, 8.7);
  }

  @Test
  void quadraticPredictorSavesTwoIterations() {
    // An independent implementation takes 6.20.
    assertThat(run("quadratic").meanIterations()).isBetween(5.8, 6.3);
  }

  private static RunResult run(String predictor) {
    Toy wall =
        new Toy(
            "wall",
            call ->
                call.out(
                    Arrays.stream(call.input().newest())
                        .map(p -> Math.pow(1 - p / (2 * SPEED_SQUARED), -2))
                        .toArray()));
    String points = IntStream.range(0, NODES).boxed().toList().toString();
    RunResult result =
        Toy.loop(new Toy("flow", new Flow()), wall)
            .set("participants.a.points", points)
            .set("participants.b", "{ initial = 1, points = " + points + " }")
            .set("time.step", 0.01)
            .set(
                "coupling",
                "{ tolerance = 1e-5, accelerator.max-columns = 50, predictor = " + predictor + " }")
            .run();
    assertThat(result.steps()).as(result.message()).hasSize(100);
    return result;
  }

  /** Unknowns: velocity and pressure, node by node. Newton with one difference Jacobian a step. */
  private static final class Flow implements Toy.Law {
    private static final int SIZE = 2 * NODES;

    private final LinearSolverDense<DMatrixRMaj> factors = LinearSolverFactory_DDRM.lu(SIZE);
    private final double[] trial =
        IntStream.range(0, SIZE).mapToDouble(i -> i % 2 == 0 ? 10 : 0).toArray();
    private double[] old = trial.clone();
    private double start = -1;

    @Override
    public List<Sample> solve(Toy.Call call) {
      if (call.step().start() > start) {
        start = call.step().start();
        old = trial.clone();
        factor(call);
      }
      DMatrixRMaj correction = new DMatrixRMaj(SIZE, 1);
      do {
        factors.solve(new DMatrixRMaj(residual(trial, call)), correction);
        Arrays.setAll(trial, i -> trial[i] - correction.get(i));
      } while (NormOps_DDRM.normF(correction) > 1e-7);
      return call.out(IntStream.range(0, NODES).mapToDouble(i -> trial[2 * i + 1]).toArray());
    }

    private void factor(Toy.Call call) {
      double[] residual = residual(trial, call);
      DMatrixRMaj jacobian = new DMatrixRMaj(SIZE, SIZE);
      for (int j = 0; j < SIZE; j++) {
        double[] moved = trial.clone();
        moved[j] += 1e-5;
        double[] changed = residual(moved, call);
        for (int i = 0; i < SIZE; i++) {
          jacobian.set(i, j, (changed[i] - residual[i]) / 1e-5);
        }
      }
      factors.setA(jacobian);
    }

    private double[] residual(double[] x, Toy.Call call) {
      double[] area = call.input().newest();
      double[] oldArea = call.input().samples().get(0).values();
      double[] r = new double[SIZE];
      for (int i = 1; i < NODES - 1; i++) {
        int u = 2 * i;
        int p = u + 1;
        double right = (area[i] + area[i + 1]) / 2;
        double left = (area[i] + area[i - 1]) / 2;
        double outflow = right * (x[u] + x[u + 2]) / 2;
        double inflow = left * (x[u] + x[u - 2]) / 2;
        r[p] = RATIO * (area[i] - oldArea[i]) + outflow - inflow;
        r[u] =
            RATIO * (x[u] * area[i] - old[u] * oldArea[i])
                + x[u] * outflow
                - x[u - 2] * inflow
                + (right * (x[p + 2] - x[p]) + left * (x[p] - x[p - 2])) / 2;
      }
      int end = SIZE - 2;
      double wave = Math.sqrt(SPEED_SQUARED - old[end + 1] / 2) - (x[end] - old[end]) / 4;
      r[0] = x[0] - 10 - 3 * Math.sin(10 * Math.PI * call.step().end());
      r[1] = x[1] - 2 * x[3] + x[5];
      r[end] = x[end] - 2 * x[end - 2] + x[end - 4];
      r[end + 1] = x[end + 1] - 2 * (SPEED_SQUARED - wave * wave);
      return r;
    }
  }
}
