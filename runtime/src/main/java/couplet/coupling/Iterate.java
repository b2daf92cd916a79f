package couplet.coupling;

import static org.apiguardian.api.API.Status.STABLE;

import couplet.linalg.Vectors;
import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * One evaluation of the fixed-point map of a step. The vectors hold all samples of all lagged
 * ports, port after port. Nobody changes the arrays.
 *
 * @param guess the values that went in
 * @param output the values that came out
 * @param portEnds the index after each port's last entry
 */
@API(status = STABLE)
public record Iterate(double[] guess, double[] output, int[] portEnds) {
  /** The evaluation of a map on one port. */
  public static Iterate of(double[] guess, double[] output) {
    return new Iterate(guess, output, new int[] {guess.length});
  }

  /** Output minus guess, in a new array. */
  public double[] residual() {
    return Vectors.minus(output, guess);
  }

  /** For each port, the 2-norm of its part of a vector. */
  double[] norms(double[] vector) {
    double[] norms = new double[portEnds.length];
    for (int port = 0; port < norms.length; port++) {
      norms[port] = Math.sqrt(Vectors.dot(vector, vector, start(port), portEnds[port]));
    }
    return norms;
  }

  /** For each port, the larger 2-norm of its guess and its output. */
  double[] sizes() {
    double[] sizes = norms(guess);
    double[] outputs = norms(output);
    for (int port = 0; port < sizes.length; port++) {
      sizes[port] = Math.max(sizes[port], outputs[port]);
    }
    return sizes;
  }

  /** The largest norm of any port's part of a vector, relative to that port's size. */
  double share(double[] vector) {
    double[] norms = norms(vector);
    double[] sizes = sizes();
    double largest = 0;
    for (int port = 0; port < sizes.length; port++) {
      largest = Math.max(largest, sizes[port] > 0 ? norms[port] / sizes[port] : 0);
    }
    return largest;
  }

  /** The vector in which each entry has its port's value. */
  double[] spread(double[] byPort) {
    double[] vector = new double[guess.length];
    for (int port = 0; port < portEnds.length; port++) {
      Arrays.fill(vector, start(port), portEnds[port], byPort[port]);
    }
    return vector;
  }

  /** The index of a port's first entry. */
  int start(int port) {
    return port == 0 ? 0 : portEnds[port - 1];
  }
}
