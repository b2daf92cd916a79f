package couplet.transport;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Settings;
import couplet.participant.Shape;
import java.util.Arrays;
import java.util.Locale;

/** The values of the key {@code stabilisation}. */
enum UpwindScheme {
  SUPG,
  NONE,
  PETROV_GALERKIN,
  VARIABLE_UPWIND,
  QUADRATURE_UPWIND,
  STREAMLINE_QUADRATURE,
  EXPONENTIAL,
  QUBG,
  QUPG,
  CUPG;

  static String[] words() {
    return Arrays.stream(values()).map(UpwindScheme::word).toArray(String[]::new);
  }

  /** The chosen scheme, if it suits the cells and the degree. */
  static UpwindScheme read(Settings settings, Grid mesh) {
    UpwindScheme scheme =
        valueOf(
            settings.get(TransportKeys.STABILISATION).toUpperCase(Locale.ROOT).replace('-', '_'));
    if (scheme != SUPG && scheme != NONE) {
      scheme.check(settings, mesh);
    }
    return scheme;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The weight that goes with this scheme. */
  UpwindWeight weight(Settings settings) {
    if (!settings.has(TransportKeys.UPWIND_WEIGHT)) {
      return this == VARIABLE_UPWIND ? UpwindWeight.CRITICAL : UpwindWeight.OPTIMAL;
    }
    if (this != SUPG && this != PETROV_GALERKIN && !movesPoints()) {
      throw settings.error(
          TransportKeys.UPWIND_WEIGHT,
          "stabilisation \""
              + word()
              + "\" has no weight to choose. Remove upwind-weight, or use supg, petrov-galerkin, quadrature-upwind or streamline-quadrature.");
    }
    return UpwindWeight.valueOf(settings.get(TransportKeys.UPWIND_WEIGHT).toUpperCase(Locale.ROOT));
  }

  /** Whether convection has quadrature points of its own. */
  boolean movesPoints() {
    return this == QUADRATURE_UPWIND || this == STREAMLINE_QUADRATURE;
  }

  /** How many nodes beyond a cell its basis takes in, along each line. */
  int reach() {
    return switch (this) {
      case QUBG, QUPG -> 1;
      case CUPG -> 2;
      default -> 0;
    };
  }

  private void check(Settings settings, Grid mesh) {
    String subject = "stabilisation \"" + word() + "\" ";
    int degree = settings.get(TransportKeys.DEGREE);
    if (degree != 1) {
      throw settings.error(
          TransportKeys.STABILISATION,
          subject
              + "is built on cells with nodes only at their corners, but degree is "
              + degree
              + ". Set degree = 1, or use supg.");
    }
    boolean anyAxes = this == STREAMLINE_QUADRATURE;
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      CellType type = mesh.types()[cell];
      Shape shape = type.shape();
      if (anyAxes ? shape == Shape.PYRAMID : !shape.box()) {
        throw settings.error(
            TransportKeys.STABILISATION,
            subject
                + (anyAxes
                    ? "needs a polynomial basis, which it can extend beyond a cell"
                    : "works along the axes of quadrilaterals or hexahedra")
                + ", but the mesh has a "
                + shape.name().toLowerCase(Locale.ROOT)
                + ". Use other cells, or supg.");
      }
      if (reach() > 0 && !CellLines.affine(mesh, cell)) {
        throw settings.error(
            TransportKeys.STABILISATION,
            subject
                + "needs straight lines of cells with parallel sides, but the cell with a corner at "
                + Arrays.toString(mesh.point(mesh.cells()[cell][0]))
                + " has none. Use a mesh of boxes, which may be graded or sheared, or supg.");
      }
    }
  }
}
