package couplet.solid;

import couplet.fem.Domain;
import couplet.fem.NodalSpace;
import couplet.fem.Patch;
import couplet.fem.Tabulation;
import couplet.fem.VectorData;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/** What the kernels of all threads share. The arrays have one entry for each cell. */
record Body(
    Patch cells,
    Grid geometry,
    Tabulation[] geometryTables,
    NodalSpace space,
    Tabulation[] tables,
    Formulation[] formulations,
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
    boolean lockingFree =
        settings.find(SolidKeys.FORMULATION).map("locking-free"::equals).orElse(linearCells);
    boolean planeStress = settings.get(SolidKeys.PLANE).equals("stress");
    Patch cells = Patch.ofCells(space.grid(), ruleDegree(settings));
    // On curved cells a linear displacement could not turn without strain.
    Grid geometry = linearCells ? space.grid() : domain.grid();
    Map<CellType, Formulation> known = new EnumMap<>(CellType.class);
    return new Body(
        cells,
        geometry,
        cells.tabulate(NodalSpace.geometryOf(geometry)),
        space,
        cells.tabulate(space),
        Arrays.stream(space.grid().types())
            .map(
                type ->
                    known.computeIfAbsent(
                        type,
                        own -> Formulation.of(own, ruleDegree(settings), lockingFree, planeStress)))
            .toArray(Formulation[]::new),
        Materials.read(settings, domain, inertia),
        axisymmetric,
        VectorData.read(settings, SolidKeys.BODY_FORCE, dimension),
        VectorData.read(settings, SolidKeys.GRAVITY, dimension));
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
