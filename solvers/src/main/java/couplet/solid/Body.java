package couplet.solid;

import couplet.fem.Domain;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.Tabulation;
import couplet.fem.VectorData;
import couplet.participant.CellType;
import couplet.participant.Defaults;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What the kernels of all threads share. The arrays have one entry for each cell. */
record Body(
    Patch cells,
    Grid geometry,
    Tabulation[] geometryTables,
    NodalSpace space,
    Tabulation[] tables,
    Formulation[] formulations,
    PressureSpace pressures,
    Materials materials,
    boolean axisymmetric,
    VectorData bodyForce,
    VectorData gravity) {

  static Body read(Settings settings, Domain domain, NodalSpace space, boolean inertia) {
    int dimension = space.dimension();
    boolean axisymmetric = domain.axisymmetric();
    if (settings.has(SolidKeys.PLANE) && (dimension == 3 || axisymmetric)) {
      throw settings.error(
          SolidKeys.PLANE,
          axisymmetric
              ? "\"plane\" does not go with \"axisymmetric\". Remove one of them."
              : "\"plane\" applies to 2D meshes only, and this mesh is 3D. Remove it.");
    }
    boolean linearCells = settings.get(SolidKeys.DEGREE) == 1;

    Patch cells = Patch.ofCells(space.grid(), ruleDegree(settings));
    // On curved cells a linear displacement could not turn without strain.
    Grid geometry = linearCells ? space.grid() : domain.grid();
    Materials materials = Materials.read(settings, domain, inertia);
    Formulation[] formulations = formulations(settings, space.grid(), materials);
    return new Body(
        cells,
        geometry,
        cells.tabulate(NodalSpace.geometryOf(geometry)),
        space,
        cells.tabulate(space),
        formulations,
        PressureSpace.of(space, materials, formulations),
        materials,
        axisymmetric,
        VectorData.read(settings, SolidKeys.BODY_FORCE, dimension),
        VectorData.read(settings, SolidKeys.GRAVITY, dimension));
  }

  private static Formulation[] formulations(Settings settings, Grid grid, Materials materials) {
    record Use(CellType type, Formulation.Kind kind) {}
    List<Formulation.Kind> kinds =
        materials.list().stream().map(own -> kind(settings, own)).toList();
    int degree = ruleDegree(settings);
    Map<Use, Formulation> known = new HashMap<>();
    return IntStream.range(0, grid.cellCount())
        .mapToObj(cell -> new Use(grid.types()[cell], kinds.get(materials.numbers()[cell])))
        .map(
            use ->
                known.computeIfAbsent(use, own -> Formulation.of(own.type(), degree, own.kind())))
        .toArray(Formulation[]::new);
  }

  private static Formulation.Kind kind(Settings settings, Material material) {
    boolean linearCells = settings.get(SolidKeys.DEGREE) == 1;
    boolean mixable = !Defaults.first(settings) && !material.planeStress();
    boolean needed = mixable && material.nearlyIncompressible();
    if (!settings
        .find(SolidKeys.FORMULATION)
        .map("locking-free"::equals)
        .orElse(linearCells || needed)) {
      return Formulation.Kind.STANDARD;
    }
    if (needed || (mixable && !linearCells)) {
      return material.lambda() > 0 ? Formulation.Kind.MIXED : Formulation.Kind.STANDARD;
    }
    return material.planeStress() ? Formulation.Kind.ENHANCED : Formulation.Kind.PROJECTED;
  }

  /** The degree to which integrals are exact. */
  static int ruleDegree(Settings settings) {
    return 2 * settings.get(SolidKeys.DEGREE) + 1;
  }

  /** The most quadrature points that a cell has. */
  int mostPoints() {
    return Arrays.stream(tables).mapToInt(Tabulation::points).max().orElse(0);
  }

  boolean loaded() {
    return bodyForce.given() || gravity.given();
  }

  /** Subtracts the force on a unit of volume at a position. */
  void subtractLoad(double density, double[] position, double time, double[] source) {
    bodyForce.add(-1, position, time, source);
    gravity.add(-density, position, time, source);
  }
}
