package couplet.run;

import java.util.SortedMap;

/**
 * A run whose input has been found good.
 *
 * @param unknowns of each participant, by name
 * @param steady whether the run has no time
 * @param end the time at which it ends; zero if it is steady
 */
public record RunStart(SortedMap<String, Integer> unknowns, boolean steady, double end) {
  /** The unknowns of all participants. */
  public int totalUnknowns() {
    return unknowns.values().stream().mapToInt(Integer::intValue).sum();
  }
}
