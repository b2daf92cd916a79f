package couplet.acoustics.euler;

/**
 * How the mesh moves in a step. Its elements stay equal, and each node keeps one velocity.
 *
 * @param duration the step's size
 * @param before the length of an element at the start
 * @param after that at the end
 * @param leftVelocity of the first node
 * @param rightVelocity of the last node
 */
record Stroke(
    double duration, double before, double after, double leftVelocity, double rightVelocity) {
  /** The mesh's velocity at a share of its length. */
  double velocity(double share) {
    return leftVelocity + share * (rightVelocity - leftVelocity);
  }
}
