package couplet.mesh.gmsh;

import couplet.participant.CellType;
import java.util.Arrays;

/** Gmsh's element types, and where each of VTK's nodes stands in Gmsh's order. */
enum MshElementType {
  POINT(15, CellType.POINT),
  LINE2(1, CellType.LINE2),
  LINE3(8, CellType.LINE3),
  TRI3(2, CellType.TRI3),
  TRI6(9, CellType.TRI6),
  QUAD4(3, CellType.QUAD4),
  QUAD8(16, CellType.QUAD8),
  QUAD9(10, CellType.QUAD9),
  TET4(4, CellType.TET4),
  TET10(11, CellType.TET10),
  HEX8(5, CellType.HEX8),
  HEX20(17, CellType.HEX20),
  HEX27(12, CellType.HEX27),
  WEDGE6(6, CellType.WEDGE6),
  WEDGE15(18, CellType.WEDGE15),
  WEDGE18(13, CellType.WEDGE18),
  PYRAMID5(7, CellType.PYRAMID5),
  PYRAMID13(19, CellType.PYRAMID13),
  PYRAMID14(14, CellType.PYRAMID14);

  private static final int[] SAME_ORDER = {0, 1, 2, 3, 4, 5, 6, 7, 8};
  private static final int[] TETRAHEDRON_ORDER = {0, 1, 2, 3, 4, 5, 6, 7, 9, 8};
  private static final int[] HEXAHEDRON_ORDER = {
    0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15, 22, 23, 21, 24, 20, 25, 26
  };
  private static final int[] WEDGE_ORDER = {
    0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11, 15, 17, 16
  };
  private static final int[] PYRAMID_ORDER = {0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12, 13};
  private static final int LAST_GMSH_TYPE = 140;

  private final int number;
  private final CellType cellType;

  MshElementType(int number, CellType cellType) {
    this.number = number;
    this.cellType = cellType;
  }

  /** Reads a type's number. */
  static MshElementType read(MshInput input) {
    int number = input.integer();
    for (MshElementType type : values()) {
      if (type.number == number) {
        return type;
      }
    }
    if (number < 1 || number > LAST_GMSH_TYPE) {
      throw input.corrupt("Gmsh has no element type " + number);
    }
    throw input.error(
        "element type "
            + number
            + " is not supported: it is "
            + describe(number)
            + ", and cells must be of first or second order.\nExport the mesh with \"gmsh -order 2\".");
  }

  private static String describe(int number) {
    return switch (number) {
      case 26 -> "a third-order line";
      case 21 -> "a third-order triangle";
      case 36 -> "a third-order quadrilateral";
      case 29 -> "a third-order tetrahedron";
      case 92 -> "a third-order hexahedron";
      case 90 -> "a third-order prism";
      case 118 -> "a third-order pyramid";
      case 20, 39, 99, 111, 125, 137 -> "an incomplete third-order cell";
      case 22, 23, 27, 30, 32, 37, 40, 91, 93, 100, 119 -> "of fourth order";
      case 24, 25, 28, 31, 33, 38, 41, 94, 101 -> "of fifth order";
      case 34, 35 -> "a polygon or polyhedron";
      default -> "of high order or of a special kind";
    };
  }

  CellType cellType() {
    return cellType;
  }

  /** The nodes of an element, from Gmsh's order into VTK's. */
  int[] reorder(int[] nodes) {
    int[] order =
        switch (cellType.shape()) {
          case TETRAHEDRON -> TETRAHEDRON_ORDER;
          case HEXAHEDRON -> HEXAHEDRON_ORDER;
          case WEDGE -> WEDGE_ORDER;
          case PYRAMID -> PYRAMID_ORDER;
          default -> SAME_ORDER;
        };
    int[] reordered = new int[nodes.length];
    Arrays.setAll(reordered, node -> nodes[order[node]]);
    return reordered;
  }
}
