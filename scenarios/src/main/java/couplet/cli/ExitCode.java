package couplet.cli;

import couplet.run.RunResult;

/** How the process ended. */
enum ExitCode {
  DONE(0, "Done"),
  OTHER(1, "Anything else, such as a missed reference value or a full disk"),
  BAD_INPUT(2, "Bad input"),
  NUMERICAL_FAILURE(3, "No convergence, or another numerical failure"),
  LOST(4, "A participant or a node was lost"),
  INTERRUPTED(130, "Interrupted");

  private final int number;
  private final String meaning;

  ExitCode(int number, String meaning) {
    this.number = number;
    this.meaning = meaning;
  }

  static ExitCode of(RunResult.Status status) {
    return switch (status) {
      case COMPLETED -> DONE;
      case FAILED -> NUMERICAL_FAILURE;
      case LOST -> LOST;
      case INTERRUPTED -> INTERRUPTED;
    };
  }

  String meaning() {
    return meaning;
  }

  int number() {
    return number;
  }
}
