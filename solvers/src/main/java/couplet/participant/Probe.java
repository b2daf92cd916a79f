package couplet.participant;

/** Reads a value from a participant's committed state. */
@FunctionalInterface
public interface Probe {
  /** One number for a scalar, or one for each axis for a vector; always the same count. */
  double[] read();
}
