package couplet.coupling.scheme;

import couplet.coupling.exchange.Stages;

/** What a scheme asks for next. The supervisor carries it out. */
public sealed interface Move {
  /** Where the values of the lagged ports come from. */
  enum Guess {
    /** From the committed steps; the first solves of every attempt ask for this. */
    PREDICT,
    /** From the accelerator. */
    ACCELERATE,
    /** As in the sweep before. */
    KEEP,
    /** Nobody solves: the participants give the rates from which the next sweep predicts. */
    GATHER_RATES
  }

  /** Have participants solve, and tell the scheme how the ports changed. */
  record Sweep(Guess guess, Stages stages, double accuracy) implements Move {}

  /**
   * Every participant's last trial is the solution of the step.
   *
   * @param atNoise whether noise kept the iteration from getting as close as it should
   */
  record Accept(boolean atNoise) implements Move {}

  /**
   * There is no solution to be had at this step size.
   *
   * @param reason for the user
   * @param lasting whether a smaller step would fail as well
   */
  record Reject(String reason, boolean lasting) implements Move {}
}
