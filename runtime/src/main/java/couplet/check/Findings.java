package couplet.check;

import couplet.coupling.exchange.Link;
import couplet.participant.Grid;
import couplet.scenario.Scenario;
import java.util.List;
import java.util.Optional;

/**
 * What a scenario without a mistake consists of.
 *
 * @param scenario its keys
 * @param members the participants that were built
 * @param links the exchanges between those
 * @param unstarted the participants whose programs were not allowed to start
 */
public record Findings(
    Scenario scenario, List<Member> members, List<Link> links, List<String> unstarted) {
  /**
   * A participant that was built.
   *
   * @param name its name in the scenario
   * @param unknowns the size of its equations
   * @param grid its cells, if it shows any
   */
  public record Member(String name, int unknowns, Optional<Grid> grid) {}
}
