package couplet.fem;

import couplet.mesh.Cracks;
import couplet.mesh.Facet;
import couplet.mesh.Mesh;
import couplet.mesh.MeshSource;
import couplet.mesh.Region;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Mistakes;
import couplet.participant.PortRequest;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.text.Spelling;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The region of the mesh that a participant works on, with its boundaries under the user's names.
 */
public final class Domain {
  /** The key that names the region. */
  public static final Key<List<String>> REGION =
      Key.names("region")
          .doc("The region of the mesh, or a list of regions. All of it by default.");

  /** The key that turns a plane mesh into the section of a body of revolution. */
  public static final Key<Boolean> AXISYMMETRIC =
      Key.flag("axisymmetric")
          .doc(
              "Whether the 2D mesh is the section of a body of revolution, with x along the axis"
                  + " and y the radius. Forces and flows are then those of the full revolution.")
          .orElse(false);

  /** A radius that is negative by less than this share of the extent is round-off. */
  private static final double AXIS_TOLERANCE = 1e-12;

  private final String participant;
  private final Region region;
  private final Settings settings;
  private final InnerBoundaries inner;

  /** The inner boundaries whose conditions have been checked. */
  private final Set<String> conditioned;

  private Domain(String participant, Region region, Settings settings, Set<String> conditioned) {
    this.conditioned = conditioned;
    inner = new InnerBoundaries(participant, region);
    this.participant = participant;
    this.region = region;
    this.settings = settings;
  }

  /** Loads the region that a declaration names, on behalf of a participant. */
  public static Domain of(String participant, Setup.Declaration declaration) {
    Settings settings = declaration.settings();
    Mesh mesh =
        MeshSource.load(
            declaration
                .mesh()
                .orElseThrow(
                    () ->
                        settings.error(
                            "participant \""
                                + participant
                                + "\" needs a mesh. Give mesh.file, for the scenario or for this participant.")));
    if (mesh.dimension() < 2) {
      throw settings.error(
          "participant \""
              + participant
              + "\" needs a mesh of 2D or 3D cells, but "
              + mesh.source()
              + " has none.");
    }
    Optional<List<String>> names = settings.find(REGION);
    if (names.filter(List::isEmpty).isPresent()) {
      throw settings.error(
          REGION,
          "\"region\" is an empty list. Name a region, or leave the key out for all of the mesh.");
    }
    for (String name : names.orElse(List.of())) {
      if (!mesh.regionNames().contains(name)) {
        throw settings.error(
            REGION,
            missing(participant, "region", name, mesh.source(), mesh.regionNames(), "The regions"));
      }
    }
    Region region = names.map(mesh::regions).orElseGet(mesh::whole);
    Cracks.in(mesh, region)
        .ifPresent(
            problem ->
                settings.warn(
                    "unjoined",
                    problem,
                    "Make the parts meet exactly, and join them: in Gmsh with BooleanFragments, after raising Geometry.ToleranceBoolean above the gap; in blocks by naming the same points. If a slit is meant, put its sides in a group of their own."));
    return new Domain(participant, region, settings, Set.of());
  }

  /**
   * Checks all the names of boundaries that a participant's conditions and ports use.
   *
   * @throws InputException with each name that the region lacks
   */
  public Domain checked(Setup setup, Key<SortedMap<String, Settings>> boundaries) {
    Mistakes mistakes = new Mistakes();
    Set<String> checked = new TreeSet<>();
    boolean moving =
        setup.ports().stream().anyMatch(port -> port.field().equals("mesh-displacement"));
    setup
        .settings()
        .get(boundaries)
        .forEach(
            (name, block) -> {
              inner.warnIfPartlyInside(name, block);
              if (inner.has(name) && !region.pointSetNames().contains(name)) {
                checked.add(name);
                inner.warnIfLeaking(name, block, settings);
                mistakes.passes(() -> inner.checkConditions(name, block, moving));
              } else if (!region.pointSetNames().contains(name)) {
                mistakes.passes(() -> facets(List.of(name), block.origin()));
              }
            });
    for (PortRequest port : setup.ports()) {
      port.on().stream()
          .filter(name -> !region.pointSetNames().contains(name))
          .forEach(name -> mistakes.passes(() -> outer(name, port.origin())));
    }
    mistakes.throwIfAny();
    return new Domain(participant, region, settings, checked);
  }

  /** The participant's name. */
  public String participant() {
    return participant;
  }

  /**
   * Whether this is the section of a body of revolution about the x axis. Only a participant whose
   * keys hold {@link #AXISYMMETRIC} may ask. The answer costs a pass over the nodes.
   *
   * @throws InputException if it is asked for on a 3D mesh, or on one that crosses the axis
   */
  public boolean axisymmetric() {
    if (!settings.get(AXISYMMETRIC)) {
      return false;
    }
    String subject = "participant \"" + participant + "\" is axisymmetric, but " + region.source();
    if (grid().dimension() != 2) {
      throw settings.error(
          AXISYMMETRIC, subject + " is 3D. Give a 2D mesh of the section, or leave the key out.");
    }
    double[] coordinates = grid().coordinates();
    double least = -AXIS_TOLERANCE * extent();
    for (int i = 0; i < coordinates.length; i += 2) {
      if (coordinates[i + 1] < least) {
        throw settings.error(
            AXISYMMETRIC,
            subject
                + " has a node at ("
                + coordinates[i]
                + ", "
                + coordinates[i + 1]
                + "). Since y is the radius, it cannot be negative. Mesh only the half above the x axis.");
      }
    }
    return true;
  }

  /** The cells, as the mesh has them. */
  public Grid grid() {
    return region.grid();
  }

  /** The nodal space whose degree a key of the participant gives. */
  public NodalSpace space(Key<Integer> degreeKey) {
    int degree = settings.get(degreeKey);
    if (degree > 2) {
      throw settings.error(degreeKey, degreeKey.name() + " is " + degree + ", but must be 1 or 2.");
    }
    return NodalSpace.of(grid(), degree);
  }

  /** Its cells that lie in a region of the mesh. The origin is where the scenario names that. */
  public int[] cells(String name, String origin) {
    if (!region.partNames().contains(name)) {
      throw new InputException(
          origin
              + ": "
              + missing(
                  participant, "region", name, region.source(), region.partNames(), "Its regions"));
    }
    return region.part(name);
  }

  /** All facets that have a cell on one side only. */
  public List<Facet> outerFacets() {
    return region.outerFacets();
  }

  /** Whether a name is that of an outer boundary, and not only of a group of points or edges. */
  public boolean hasBoundary(String name) {
    return region.boundaryNames().contains(name);
  }

  /**
   * The facets of some boundaries, each once. The origin is where the scenario names them. An inner
   * boundary counts only if it has {@link #checked} conditions, and gives one side of each facet.
   */
  public List<Facet> facets(List<String> names, String origin) {
    return names.stream()
        .flatMap(
            name ->
                (conditioned.contains(name) ? region.innerBoundary(name) : outer(name, origin))
                    .stream())
        .distinct()
        .toList();
  }

  /** Whether a name is that of a group of facets that all have its cells on both sides. */
  public boolean hasInnerBoundary(String name) {
    return inner.has(name);
  }

  private List<Facet> outer(String name, String origin) {
    if (inner.has(name)) {
      throw inner.refusal(name, origin, "Only an outer boundary can serve here.");
    }
    if (!region.boundaryNames().contains(name)) {
      SortedSet<String> known = region.boundaryNames();
      known.addAll(region.innerBoundaryNames());
      throw new InputException(
          origin
              + ": "
              + missing(participant, "boundary", name, region.source(), known, "Its boundaries"));
    }
    return region.boundary(name);
  }

  /** The facets over which a probe reads. */
  public List<Facet> facets(ProbeRequest request) {
    if (request.on().isEmpty() || request.at().length > 0) {
      throw request.error(
          "reads \""
              + request.field()
              + "\" over boundaries. Name them with \"on\", and give no \"at\".");
    }
    request.on().stream()
        .filter(inner::has)
        .forEach(name -> inner.checkProbe(name, request, conditioned.contains(name)));
    return request.on().stream()
        .flatMap(
            name ->
                (inner.has(name) ? region.innerBoundary(name) : outer(name, request.origin()))
                    .stream())
        .distinct()
        .toList();
  }

  /** The trace of a space on the boundaries of a requested port. */
  public Trace trace(NodalSpace space, PortRequest request) {
    if (request.on().isEmpty()) {
      throw request.error(
          "participant \""
              + participant
              + "\" exchanges \""
              + request.field()
              + "\" on a boundary. Name one of: "
              + String.join(", ", region.boundaryNames())
              + ".");
    }
    request.on().forEach(name -> outer(name, request.origin()));
    return Trace.of(space, facets(request.on(), request.origin()));
  }

  /** The whole of a space, for a requested port that can lie on no boundary. */
  public Trace whole(NodalSpace space, PortRequest request) {
    if (!request.on().isEmpty()) {
      throw request.error(
          "participant \""
              + participant
              + "\" exchanges \""
              + request.field()
              + "\" on its whole region. Name no boundary.");
    }
    return Trace.whole(space);
  }

  /** A space's nodes on a boundary, or else on a named group of points or edges. */
  public int[] nodes(NodalSpace space, String name, String origin) {
    if (!region.boundaryNames().contains(name) && region.pointSetNames().contains(name)) {
      return region.pointSet(name).stream()
          .flatMapToInt(vertices -> Arrays.stream(space.nodesOn(vertices)))
          .distinct()
          .toArray();
    }
    return Trace.of(space, facets(List.of(name), origin)).nodes();
  }

  private static String missing(
      String participant,
      String kind,
      String name,
      String source,
      Collection<String> known,
      String list) {
    return String.format(
        Locale.ROOT,
        "participant \"%s\" has no %s \"%s\" in %s.\n%s%s are: %s.",
        participant,
        kind,
        name,
        source,
        Spelling.hint(name, known),
        list,
        known.isEmpty() ? "none" : String.join(", ", known));
  }

  /** The longest side of the box around it. */
  public double extent() {
    double[] coordinates = grid().coordinates();
    int dimension = grid().dimension();
    double extent = 0;
    for (int axis = 0; axis < dimension; axis++) {
      DoubleSummaryStatistics range = new DoubleSummaryStatistics();
      for (int i = axis; i < coordinates.length; i += dimension) {
        range.accept(coordinates[i]);
      }
      extent = Math.max(extent, range.getMax() - range.getMin());
    }
    return extent;
  }
}
