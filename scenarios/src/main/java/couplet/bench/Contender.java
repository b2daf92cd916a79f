package couplet.bench;

/** A sparse LU with one choice of its settings. */
sealed interface Contender permits OurLu, EjmlLu, NativeLu {
  /** Returns the name of the code and its setting. */
  String title();

  /** Analyses and factors once, then refactors this many times and solves five times as often. */
  Measurement measure(LinearSystem system, int repeats);
}
