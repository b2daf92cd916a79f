package couplet.fluid;

import couplet.participant.Expression;
import java.util.List;
import java.util.Optional;

/**
 * What the conditions on a facet hold of the velocity.
 *
 * @param axes a bit for each axis along which it is given; all three if it is given whole
 * @param slip whether it is given along the normal
 */
record Restraint(int axes, boolean slip) {
  static final Restraint OPEN = new Restraint(0, false);
  static final Restraint SLIP = new Restraint(0, true);
  static final Restraint HELD = new Restraint(0b111, false);

  /** That of a velocity whose components may be free. */
  static Restraint of(List<Optional<Expression>> velocity) {
    int axes = velocity.size() == 2 ? 0b100 : 0;
    for (int axis = 0; axis < velocity.size(); axis++) {
      axes |= velocity.get(axis).isPresent() ? 1 << axis : 0;
    }
    return axes == 0b100 && velocity.size() == 2 ? OPEN : new Restraint(axes, false);
  }

  /** What two conditions on one facet hold together. */
  Restraint and(Restraint other) {
    int both = axes | other.axes;
    return both == HELD.axes ? HELD : new Restraint(both, slip || other.slip);
  }

  boolean held() {
    return equals(HELD);
  }

  boolean holds(int axis) {
    return (axes >> axis & 1) == 1;
  }
}
