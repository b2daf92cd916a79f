package couplet.transport;

import couplet.fem.Constraints;
import couplet.fem.Domain;
import couplet.fem.Entries;
import couplet.fem.NodalSpace;
import couplet.integrator.Jumps;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.mesh.Facet;
import couplet.participant.Expression;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;

/** The conditions on the boundaries. An input's temperature wins, then the others by name. */
final class HeatBoundaries {
  private static final Expression ZERO = Expression.constant(0);

  private final Grid nodes;
  private final BitSet held = new BitSet();
  private final SortedMap<Integer, Expression> given = new TreeMap<>();
  private final List<Exposed> surfaces = new ArrayList<>();
  private final Set<String> open = new TreeSet<>();
  private final Set<Facet> heldFacets = new LinkedHashSet<>();
  private final Set<Facet> openFacets = new LinkedHashSet<>();
  private final Constraints constraints;
  private final Map<String, SparseMatrix> temperaturesIn;
  private boolean film;

  /** A boundary with a given flux or a film. */
  record Exposed(String name, List<Facet> facets, SurfaceKernel.Surface surface) {}

  HeatBoundaries(Setup setup, Domain domain, NodalSpace space, HeatPorts ports) {
    nodes = space.grid();
    temperaturesIn = ports.temperaturesIn();
    held.or(ports.held());
    ports
        .temperaturesIn()
        .keySet()
        .forEach(name -> heldFacets.addAll(Entries.of(ports.inputFacets(), name)));
    setup
        .settings()
        .get(TransportKeys.BOUNDARIES)
        .forEach((name, boundary) -> add(name, boundary, domain, space));
    for (PortRequest request : setup.ports()) {
      if (request.direction() == Port.Direction.INPUT) {
        open.addAll(request.on());
        if (request.field().equals(HeatPorts.HEAT_FLOW)
            && Arrays.stream(domain.trace(space, request).nodes()).allMatch(held::get)) {
          throw request.error(
              "participant \""
                  + setup.name()
                  + "\" takes heat on "
                  + String.join(", ", request.on())
                  + ", where its temperature is given too, so the heat would be lost. Remove one of them.");
        }
      }
    }
    openFacets.addAll(heldFacets);
    ports.inputFacets().values().forEach(openFacets::addAll);
    boolean heldByPartner =
        setup.monolithic() && !ports.heatIn().isEmpty() && !ports.temperaturesOut().isEmpty();
    if (setup.steady() && held.isEmpty() && !film && !heldByPartner) {
      throw setup
          .settings()
          .error(
              TransportKeys.BOUNDARIES,
              "nothing sets the level of the steady temperature of \""
                  + setup.name()
                  + "\". Give a boundary a temperature or a film-coefficient, or let it take the temperature of an interface.");
    }
    SparseMatrix.Builder tests = SparseMatrix.builder(space.size(), space.size());
    SparseMatrix.Builder conditions = SparseMatrix.builder(space.size(), space.size());
    for (int node = 0; node < space.size(); node++) {
      (held.get(node) ? conditions : tests).add(node, node, 1);
    }
    constraints = new Constraints(tests.build(), conditions.build());
  }

  private void add(String name, Settings boundary, Domain domain, NodalSpace space) {
    boolean hasFilm =
        boundary.has(TransportKeys.FILM_COEFFICIENT)
            || boundary.has(TransportKeys.AMBIENT_TEMPERATURE);
    if (!boundary.has(TransportKeys.TEMPERATURE)) {
      Expression coefficient = hasFilm ? boundary.get(TransportKeys.FILM_COEFFICIENT) : ZERO;
      boolean constant = !coefficient.variesInSpace() && !coefficient.variesInTime();
      if (constant && coefficient.at(0, 0, 0, 0) < 0) {
        throw boundary.error(
            TransportKeys.FILM_COEFFICIENT,
            "film-coefficient is " + coefficient.at(0, 0, 0, 0) + ", but must be 0 or more.");
      }
      film |= !constant || coefficient.at(0, 0, 0, 0) > 0;
      surfaces.add(
          new Exposed(
              name,
              domain.facets(List.of(name), boundary.origin()),
              new SurfaceKernel.Surface(
                  boundary.find(TransportKeys.HEAT_FLUX).orElse(ZERO),
                  coefficient,
                  hasFilm ? boundary.get(TransportKeys.AMBIENT_TEMPERATURE) : ZERO)));
      return;
    }
    if (hasFilm || boundary.has(TransportKeys.HEAT_FLUX)) {
      throw boundary.error(
          "boundary \""
              + name
              + "\" has a temperature, so it can have neither a heat-flux nor a film. Remove one of them.");
    }
    open.add(name);
    if (domain.hasBoundary(name)) {
      heldFacets.addAll(domain.facets(List.of(name), boundary.origin()));
    }
    Expression temperature = boundary.get(TransportKeys.TEMPERATURE);
    for (int node : domain.nodes(space, name, boundary.origin())) {
      if (!held.get(node)) {
        held.set(node);
        given.put(node, temperature);
      }
    }
  }

  Constraints constraints() {
    return constraints;
  }

  List<Exposed> surfaces() {
    return surfaces;
  }

  /** Whether a boundary has a temperature or an input, and so passes heat that no key gives. */
  boolean open(String name) {
    return open.contains(name);
  }

  /** The facets of those boundaries. */
  Set<Facet> openFacets() {
    return openFacets;
  }

  /** The facets whose temperature is given, by a key or an input. */
  Set<Facet> heldFacets() {
    return heldFacets;
  }

  boolean filmVariesInTime() {
    return surfaces.stream().anyMatch(exposed -> exposed.surface().film().variesInTime());
  }

  /** The most by which a temperature misses the given ones and the inputs at time zero. */
  double miss(double[] temperature, Map<String, double[]> inputs) {
    double[] miss = constraints.residual(new double[temperature.length], temperature);
    subtractGiven(0, miss);
    temperaturesIn.forEach(
        (name, pick) ->
            pick.transposed()
                .multiplyAdd(
                    -1, inputs.getOrDefault(name, Vectors.product(pick, temperature)), miss));
    return Jumps.distance(miss, new double[miss.length]);
  }

  /** The given temperatures that vary in time. */
  double[] varying(double time) {
    return given.entrySet().stream()
        .filter(entry -> entry.getValue().variesInTime())
        .mapToDouble(entry -> valueAt(entry.getKey(), entry.getValue(), time))
        .toArray();
  }

  private double valueAt(int node, Expression value, double time) {
    return value.at(
        nodes.coordinate(node, 0), nodes.coordinate(node, 1), nodes.coordinate(node, 2), time);
  }

  /** Subtracts the given temperatures from their rows of a residual. */
  void subtractGiven(double time, double[] residual) {
    given.forEach((node, value) -> residual[node] -= valueAt(node, value, time));
  }
}
