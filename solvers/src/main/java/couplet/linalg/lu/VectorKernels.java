package couplet.linalg.lu;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. This class loads only where jdk.incubator.vector is added. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final boolean FUSED = fusesInHardware();

  /** Tells whether the vectors fit the slack, and have a fused add. */
  static boolean isWorthwhile() {
    int fewestLanes = "aarch64".equals(System.getProperty("os.arch")) ? 2 : 4;
    return LANES >= fewestLanes && LANES <= SLACK && FUSED;
  }

  /** Many virtual machines offer AVX2 without FMA. Java then fuses exactly, in BigDecimal. */
  private static boolean fusesInHardware() {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm != null && Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException anotherJvm) {
      return false;
    }
  }

  @Override
  public void subtractProduct(
      double[] front, int c, int a, int stride, double[] upper, int b, int upperStride, int depth) {
    for (int i = 0; i < TILE_ROWS; i += 2 * LANES) {
      subtractTwoBySix(front, c + i, a + i, stride, upper, b, upperStride, depth);
    }
  }

  /** Twelve sums, two loads and a broadcast fit the sixteen registers of AVX2. */
  private static void subtractTwoBySix(
      double[] front, int c, int a, int stride, double[] upper, int b, int upperStride, int depth) {
    DoubleVector c00 = DoubleVector.zero(SPECIES);
    DoubleVector c10 = c00;
    DoubleVector c01 = c00;
    DoubleVector c11 = c00;
    DoubleVector c02 = c00;
    DoubleVector c12 = c00;
    DoubleVector c03 = c00;
    DoubleVector c13 = c00;
    DoubleVector c04 = c00;
    DoubleVector c14 = c00;
    DoubleVector c05 = c00;
    DoubleVector c15 = c00;
    int column = a;
    int row = b;
    for (int k = 0; k < depth; k++) {
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, front, column);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, front, column + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, upper[row]);
      c00 = a0.fma(factor, c00);
      c10 = a1.fma(factor, c10);
      factor = DoubleVector.broadcast(SPECIES, upper[row + 1]);
      c01 = a0.fma(factor, c01);
      c11 = a1.fma(factor, c11);
      factor = DoubleVector.broadcast(SPECIES, upper[row + 2]);
      c02 = a0.fma(factor, c02);
      c12 = a1.fma(factor, c12);
      factor = DoubleVector.broadcast(SPECIES, upper[row + 3]);
      c03 = a0.fma(factor, c03);
      c13 = a1.fma(factor, c13);
      factor = DoubleVector.broadcast(SPECIES, upper[row + 4]);
      c04 = a0.fma(factor, c04);
      c14 = a1.fma(factor, c14);
      factor = DoubleVector.broadcast(SPECIES, upper[row + 5]);
      c05 = a0.fma(factor, c05);
      c15 = a1.fma(factor, c15);
      column += stride;
      row += upperStride;
    }
    int at = c;
    DoubleVector.fromArray(SPECIES, front, at).sub(c00).intoArray(front, at);
    DoubleVector.fromArray(SPECIES, front, at + LANES).sub(c10).intoArray(front, at + LANES);
    at += stride;
    DoubleVector.fromArray(SPECIES, front, at).sub(c01).intoArray(front, at);
    DoubleVector.fromArray(SPECIES, front, at + LANES).sub(c11).intoArray(front, at + LANES);
    at += stride;
    DoubleVector.fromArray(SPECIES, front, at).sub(c02).intoArray(front, at);
    DoubleVector.fromArray(SPECIES, front, at + LANES).sub(c12).intoArray(front, at + LANES);
    at += stride;
    DoubleVector.fromArray(SPECIES, front, at).sub(c03).intoArray(front, at);
    DoubleVector.fromArray(SPECIES, front, at + LANES).sub(c13).intoArray(front, at + LANES);
    at += stride;
    DoubleVector.fromArray(SPECIES, front, at).sub(c04).intoArray(front, at);
    DoubleVector.fromArray(SPECIES, front, at + LANES).sub(c14).intoArray(front, at + LANES);
    at += stride;
    DoubleVector.fromArray(SPECIES, front, at).sub(c05).intoArray(front, at);
    DoubleVector.fromArray(SPECIES, front, at + LANES).sub(c15).intoArray(front, at + LANES);
  }

  @Override
  public void subtractFour(
      double[] a,
      int a0,
      int a1,
      int a2,
      int a3,
      double s0,
      double s1,
      double s2,
      double s3,
      double[] y,
      int target,
      int from,
      int to) {
    DoubleVector factor0 = DoubleVector.broadcast(SPECIES, -s0);
    DoubleVector factor1 = DoubleVector.broadcast(SPECIES, -s1);
    DoubleVector factor2 = DoubleVector.broadcast(SPECIES, -s2);
    DoubleVector factor3 = DoubleVector.broadcast(SPECIES, -s3);
    for (int i = from; i < to; i += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, target + i);
      sum = DoubleVector.fromArray(SPECIES, a, a0 + i).fma(factor0, sum);
      sum = DoubleVector.fromArray(SPECIES, a, a1 + i).fma(factor1, sum);
      sum = DoubleVector.fromArray(SPECIES, a, a2 + i).fma(factor2, sum);
      sum = DoubleVector.fromArray(SPECIES, a, a3 + i).fma(factor3, sum);
      sum.intoArray(y, target + i);
    }
  }

  @Override
  public void dotFour(
      double[] a, int a0, int a1, int a2, int a3, double[] x, int from, int to, double[] sums) {
    DoubleVector sum0 = DoubleVector.zero(SPECIES);
    DoubleVector sum1 = sum0;
    DoubleVector sum2 = sum0;
    DoubleVector sum3 = sum0;
    for (int i = from; i < to; i += LANES) {
      DoubleVector factor = DoubleVector.fromArray(SPECIES, x, i);
      sum0 = DoubleVector.fromArray(SPECIES, a, a0 + i).fma(factor, sum0);
      sum1 = DoubleVector.fromArray(SPECIES, a, a1 + i).fma(factor, sum1);
      sum2 = DoubleVector.fromArray(SPECIES, a, a2 + i).fma(factor, sum2);
      sum3 = DoubleVector.fromArray(SPECIES, a, a3 + i).fma(factor, sum3);
    }
    sum0.intoArray(sums, 0);
    sum1.intoArray(sums, LANES);
    sum2.intoArray(sums, 2 * LANES);
    sum3.intoArray(sums, 3 * LANES);
    // Not reduceLanes, whose order of sums changes when it is compiled.
    for (int r = 0; r < 4; r++) {
      double total = 0;
      for (int lane = 0; lane < LANES; lane += 2) {
        total += sums[r * LANES + lane] + sums[r * LANES + lane + 1];
      }
      sums[r] = total;
    }
  }
}
