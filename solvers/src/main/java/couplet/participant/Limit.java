package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.Locale;
import org.apiguardian.api.API;

/** The bounds on what a user may give. They lie far above real use; docs/limits.md lists them. */
@API(status = INTERNAL)
public enum Limit {
  SCENARIO_BYTES(1 << 20, "bytes in a scenario with its includes"),
  EXPANDED_SCENARIO(4_000_000, "characters in a scenario once its substitutions are made"),
  NESTING(100, "levels of blocks, lists and substitutions"),
  INCLUDES(200, "includes"),
  INCLUDE_DEPTH(20, "levels of includes"),
  PARTICIPANTS(1000, "participants"),
  PROBES(10_000, "probes"),
  NAME_LENGTH(60, "characters in a name"),
  PARAMETERS(2000, "parameters"),
  PARAMETER_DEPTH(100, "parameters that wait for one another"),
  EXPRESSION_LENGTH(10_000, "characters in an expression"),
  EXPRESSION_NESTING(100, "levels of parentheses"),
  EXPRESSION_DEPTH(1000, "operations in a chain, with those of parameters"),
  EXPRESSION_OPERATIONS(100_000, "operations in an expression, with those of parameters"),
  TABLE_BYTES(64 << 20, "bytes in a table"),
  TABLE_ROWS(1_000_000, "rows in a table"),
  TABLE_COLUMNS(1000, "columns in a table"),
  FILE_BYTES(2_000_000_000, "bytes in a file"),
  STREAM_BYTES(16 << 20, "bytes from a pipe or device"),
  PEM_BYTES(1 << 20, "bytes in a PEM file"),
  STEPS(2_000_000_000, "steps"),
  SUBSTEPS(100_000, "substeps"),
  FRAMES(10_000_000, "frames"),
  LINE_CELLS(1_000_000, "cells in a 1D model"),
  THREADS(4096, "threads");

  private final int most;
  private final String what;

  Limit(int most, String what) {
    this.most = most;
    this.what = what;
  }

  /** The largest amount that is allowed. */
  public int most() {
    return most;
  }

  /** The rule, as words within a sentence. */
  public String rule() {
    return String.format(Locale.ROOT, "the limit is %,d %s", most, what);
  }

  /**
   * Refuses an amount above the limit.
   *
   * @param finding the place and what was found there, as the start of a sentence
   */
  public void check(double amount, String finding) {
    if (amount > most) {
      throw exceeded(finding);
    }
  }

  /** The refusal, which starts with the place and what was found there. */
  public InputException exceeded(String finding) {
    return new InputException(finding + ": " + rule() + ".");
  }
}
