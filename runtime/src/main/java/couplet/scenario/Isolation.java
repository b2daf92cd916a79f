package couplet.scenario;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of participants that no interface joins to the others. */
final class Isolation {
  private static final int MOST_NAMED = 4;

  private Isolation() {}

  /**
   * Groups of the same types on the same meshes are variants of one case, and meant to be apart.
   */
  static void warn(Scenario scenario) {
    List<List<String>> groups = scenario.coupling().graph().groups();
    if (groups.size() < 2) {
      return;
    }
    List<String> largest = Collections.max(groups, Comparator.comparingInt(List::size));
    Set<List<Object>> bodies = bodies(scenario, largest);
    for (List<String> group : groups) {
      if (!bodies(scenario, group).equals(bodies)) {
        scenario
            .participants()
            .settings(group.get(0))
            .warn(
                "no-interface",
                "no interface joins "
                    + quoted(group)
                    + " to "
                    + quoted(largest)
                    + ", so each runs as if the other were not there.",
                "Add one, as in interfaces.wet { type = fluid-structure, fluid { participant = NAME, boundary = NAME }, structure { participant = NAME, boundary = NAME } }, or of type conjugate-heat or exchange. If they are meant to be apart, give each a scenario of its own.");
      }
    }
  }

  /** The type, mesh and region of each member. */
  private static Set<List<Object>> bodies(Scenario scenario, List<String> group) {
    return group.stream()
        .map(
            name -> {
              ConfigObject block =
                  scenario
                      .input()
                      .config()
                      .getObject(ConfigUtil.joinPath(Participants.KEY.name(), name));
              return Stream.of("type", "mesh", "region")
                  .<Object>map(key -> Optional.ofNullable(block.get(key)))
                  .toList();
            })
        .collect(Collectors.toSet());
  }

  private static String quoted(List<String> names) {
    return names.stream()
        .limit(MOST_NAMED)
        .map(name -> "\"" + name + "\"")
        .collect(Collectors.joining(", ", "", names.size() > MOST_NAMED ? " and others" : ""));
  }
}
