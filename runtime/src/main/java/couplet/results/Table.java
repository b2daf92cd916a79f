package couplet.results;

import couplet.proto.v1.ResultMarks;

/** The CSV files of a run. */
enum Table {
  PROBES("probes.csv"),
  STEPS("steps.csv"),
  BALANCES("balances.csv");

  private final String fileName;

  Table(String fileName) {
    this.fileName = fileName;
  }

  /** Its name in the results folder, where the user may change or remove it. */
  String fileName() {
    return fileName;
  }

  /** The name of its second copy, from which it is then rebuilt. */
  String backupName() {
    return ResultFolder.CHECKPOINTS + "/" + fileName + ".backup";
  }

  /** How far it had come at a checkpoint. */
  ResultMarks.Table markIn(ResultMarks marks) {
    return switch (this) {
      case PROBES -> marks.getProbes();
      case STEPS -> marks.getSteps();
      case BALANCES -> marks.getBalances();
    };
  }
}
