package couplet.physics;

import java.util.List;

/** Three-dimensional problems that are hard for multigrid in different ways. */
final class Blocks {
  static final String MULTIGRID = "linear-solver = multigrid";
  static final String STEEL =
      "material { density = 7800, youngs-modulus = 2e11, poissons-ratio = 0.3 }, gravity = [1, 2, 3]";
  static final String HEAT = "density = 1, heat-capacity = 1, source = 1";
  static final String BLOOD = "density = 1000, dynamic-viscosity = 3e-3";
  private static final String PROFILE = "\"16 * y * (1 - y) * z * (1 - z)\"";
  private static final String WALLS =
      "boundaries { top.no-slip = true, bottom.no-slip = true, back.no-slip = true, front.no-slip = true }";

  private Blocks() {}

  static String box(String to, Integer... cells) {
    return "box { from = [0, 0, 0], to = [" + to + "], cells = " + List.of(cells) + " }\n";
  }

  /** A problem with so many cells across, and further keys. */
  static Plan of(String name, int n, String keys) {
    String cube = box("1, 1, 1", n, n, n);
    String warm = HEAT + ", degree = 1, boundaries.left.temperature = 1";
    String clamped = STEEL + ", degree = 1, boundaries.left.displacement = [0, 0, 0]";
    return switch (name) {
      case "laplace" -> Plan.transport(cube, warm, "conductivity = 1", keys);
      case "flat-cells" ->
          Plan.transport(
              box("1, 1, 0.02", n, n, n) + "box.grading = [1, 30, 1]",
              warm,
              "conductivity = 1",
              keys);
      case "convection" ->
          Plan.transport(
              cube,
              warm,
              "conductivity = 1e-3, velocity = [1, \"sin(6 * x) * y * (1 - y)\", 0]",
              keys);
      case "elasticity" -> Plan.solid(cube, clamped, keys);
      case "plate" -> Plan.solid(box("1, 1, 0.02", n, n, 2), clamped, keys);
      case "mesh" ->
          Plan.motion(
              cube + "box.grading = [5, 5, 1]",
              "boundaries { top.displacement = [0, \"0.1 * (1 + t) * x * (1 - x)\", 0], left.slip = true }",
              keys);
      case "pulse" ->
          Plan.fluid(
              box("0.02, 0.005, 0.005", 2 * n, n, n) + "box.grading = [1, 0.4, 0.4]",
              BLOOD,
              "boundaries { left.pressure = 1333, top.no-slip = true, front.no-slip = true }",
              "boundaries { bottom.slip = true, back.slip = true }",
              keys);
      case "cavity" ->
          Plan.fluid(
              cube,
              "density = 1, dynamic-viscosity = 1",
              WALLS,
              "boundaries { left.no-slip = true, right.velocity = [0, " + PROFILE + ", 0] }",
              keys);
      case "stokes" -> duct(n, "density = 1e-3", keys);
      case "reynolds-100" -> duct(n, "density = 100", keys);
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Plan duct(int n, String density, String keys) {
    return Plan.fluid(
        box("3, 1, 1", 2 * n, n, n),
        density,
        "dynamic-viscosity = 1, body-force = [0, \"x * z\", y]",
        "initial.velocity = [" + PROFILE + ", 0, 0]",
        "boundaries.left.velocity = [" + PROFILE + ", 0, 0]",
        WALLS,
        keys);
  }
}
