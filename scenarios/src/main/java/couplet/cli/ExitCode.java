package couplet.cli;

import couplet.run.RunResult;

/** How the process ended. */
enum ExitCode {
  DONE(0),
  OTHER(1),
  BAD_INPUT(2),
  NUMERICAL_FAILURE(3),
  LOST(4),
  INTERRUPTED(130);

  private final int number;

  ExitCode(int number) {
    this.number = number;
  }

  static ExitCode of(RunResult.Status status) {
    return switch (status) {
      case COMPLETED -> DONE;
      case FAILED -> NUMERICAL_FAILURE;
      case LOST -> LOST;
      case INTERRUPTED -> INTERRUPTED;
    };
  }

  int number() {
    return number;
  }
}
