package couplet.fem;

import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.Defaults;
import couplet.participant.Expression;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The uniform pressure behind a beam, where the fluid that wets the beam subtracts it from its own.
 *
 * <p>The two can be far larger than their difference. Subtracted on the fluid's own wall, they
 * cancel before any mapping, and no iteration sees one of them turn with the wall before the other
 * does. Fluid and beam both ask here, so just one of them applies it.
 *
 * @param port the name of the fluid's output
 */
public record BackPressure(String fluid, String port, String beam, Expression pressure) {
  private static final Key<SortedMap<String, Settings>> INTERFACES = Key.blocks("interfaces");
  private static final Key<String> TYPE = Key.text("type");
  private static final Key<String> PARTICIPANT = Key.text("participant");
  private static final Key<List<String>> BOUNDARY = Key.names("boundary");
  private static final Key<Expression> PRESSURE = Key.expression("pressure");
  private static final String FORCE = "force";

  /** Lengths that differ by less than this share are the same. */
  private static final double ALIKE = 1e-7;

  /** One end of an exchange of forces. */
  private record End(String participant, List<String> boundary) {
    static End of(Settings block, String name) {
      Settings side = block.get(Key.block(name));
      return new End(
          side.get(PARTICIPANT),
          side.find(BOUNDARY).orElse(List.of()).stream().distinct().sorted().toList());
    }
  }

  /** An exchange of forces, and whether it is that of a wetted wall. */
  private record Load(End from, End to, boolean wetted) {}

  /** All those of the scenario around a participant. */
  public static List<BackPressure> all(Setup setup) {
    if (Defaults.first(setup.settings())) {
      return List.of();
    }
    List<Load> loads = loads(SettingsAccess.scenario(setup.settings()));
    return loads.stream()
        .filter(
            load ->
                load.wetted()
                    && loads.stream()
                            .filter(
                                other ->
                                    other.from().equals(load.from())
                                        || other.to().participant().equals(load.to().participant()))
                            .count()
                        == 1)
        .flatMap(load -> of(load, setup.declarations()).stream())
        .toList();
  }

  private static List<Load> loads(Settings scenario) {
    List<Load> loads = new ArrayList<>();
    try {
      for (Settings block : scenario.find(INTERFACES).orElseGet(TreeMap::new).values()) {
        String type = block.get(TYPE);
        if (type.equals("fluid-structure")) {
          loads.add(new Load(End.of(block, "fluid"), End.of(block, "structure"), true));
        } else if (type.equals("exchange")
            && block.get(Key.block("from")).get(Key.text("field")).equals(FORCE)) {
          loads.add(new Load(End.of(block, "from"), End.of(block, "to"), false));
        }
      }
    } catch (InputException mistake) {
      return List.of(); // The block's own reader reports it.
    }
    return loads;
  }

  private static Optional<BackPressure> of(Load load, Map<String, Setup.Declaration> declarations) {
    Setup.Declaration fluid = declarations.get(load.from().participant());
    Setup.Declaration beam = declarations.get(load.to().participant());
    if (fluid == null
        || beam == null
        || !is(fluid, "navier-stokes")
        || !is(beam, "beam")
        || beam.settings().has(Key.block("control"))) {
      return Optional.empty();
    }
    End wall = new End(load.to().participant(), beam.settings().get(BOUNDARY));
    return beam.settings()
        .find(PRESSURE)
        .filter(pressure -> !pressure.variesInSpace())
        // A dry part of the beam would go without its pressure.
        .filter(pressure -> Math.abs(length(load.from(), fluid) / length(wall, beam) - 1) < ALIKE)
        .map(
            pressure ->
                new BackPressure(
                    load.from().participant(),
                    new PortRequest(Port.Direction.OUTPUT, FORCE, load.from().boundary(), "")
                        .name(),
                    wall.participant(),
                    pressure));
  }

  private static boolean is(Setup.Declaration declaration, String type) {
    return declaration.settings().find(TYPE).filter(type::equals).isPresent();
  }

  private static double length(End end, Setup.Declaration declaration) {
    Domain domain = Domain.of(end.participant(), declaration);
    NodalSpace corners = NodalSpace.of(domain.grid(), 1);
    double length = 0;
    for (Facet edge : domain.facets(end.boundary(), declaration.settings().origin())) {
      int[] nodes = corners.nodes(edge);
      length +=
          Vectors.norm(
              Vectors.minus(corners.grid().point(nodes[0]), corners.grid().point(nodes[1])));
    }
    return length;
  }
}
