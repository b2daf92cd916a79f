package couplet.acoustics.wave;

/** A method in space, for a medium with rigid sides. It allocates nothing. */
interface Differences {
  /** Takes a step under density speed^2 div(grad p / density) alone, into another level. */
  void advance(Level from, Leap leap, Level to);
}
