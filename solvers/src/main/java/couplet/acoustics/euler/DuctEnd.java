package couplet.acoustics.euler;

/** What closes an end of the duct. */
enum DuctEnd {
  /** Nothing passes. A piston is a wall that moves. */
  WALL,
  /** Waves leave: the gas beyond is taken to be like that at the end. */
  ABSORBING,
  /** It is joined to the other end. */
  PERIODIC
}
