package couplet.fem;

import couplet.participant.Expression;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/** The conditions that a scenario can put on a displacement, of a solid or of a mesh. */
public final class Supports {
  public static final Key<List<Optional<Expression>>> DISPLACEMENT =
      Key.vector("displacement").unit("m").doc("The given displacement. A component may be free.");
  public static final Key<Boolean> SLIP =
      Key.flag("slip")
          .doc("No displacement along the normal, as on a plane of symmetry.")
          .orElse(false);

  /** A driver that nothing drives, so that what follows it stays in place. */
  public static final String GROUND = "";

  private Supports() {}

  /**
   * Adds the conditions of these boundaries: first those that hold still, then the others by name.
   */
  public static void add(
      NodalConditions conditions,
      Domain domain,
      NodalSpace space,
      SortedMap<String, Settings> boundaries) {
    List<Map.Entry<String, Settings>> ordered = new ArrayList<>(boundaries.entrySet());
    ordered.sort(
        Comparator.comparing(
            boundary ->
                boundary.getValue().find(DISPLACEMENT).filter(VectorData::holdsStill).isEmpty()));
    for (Map.Entry<String, Settings> boundary : ordered) {
      Settings own = boundary.getValue();
      int[] nodes = domain.nodes(space, boundary.getKey(), own.origin());
      if (own.has(DISPLACEMENT) && own.get(SLIP)) {
        throw own.error(
            "boundary \"" + boundary.getKey() + "\" may have only one of displacement and slip.");
      } else if (own.has(DISPLACEMENT)) {
        conditions.prescribe(nodes, VectorData.components(own, DISPLACEMENT, space.dimension()));
      } else if (own.get(SLIP)) {
        conditions.slide(domain.facets(List.of(boundary.getKey()), own.origin()), GROUND);
      }
    }
  }
}
