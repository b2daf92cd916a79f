package couplet.fem;

import couplet.participant.Key;
import couplet.participant.Settings;

/** A fluid's choice of element, which whatever moves its mesh must follow. */
public final class FlowElement {
  public static final Key<String> KEY =
      Key.choice("element", "taylor-hood", "q2-p1", "equal-order")
          .doc(
              "Quadratic velocity with continuous linear pressure; the same with discontinuous pressure, on quadrilaterals and hexahedra; or linear velocity and pressure, stabilised.")
          .orElse("taylor-hood");

  private FlowElement() {}

  /** The degree of the velocity and of the moving mesh, from the fluid's settings. */
  public static int degree(Settings fluid) {
    return fluid.get(KEY).equals("equal-order") ? 1 : 2;
  }
}
