package couplet.acoustics.westervelt;

import couplet.acoustics.Side;
import couplet.participant.Expression;

/**
 * What holds on one side of the grid.
 *
 * @param nodes those of the side
 * @param value what the kind prescribes
 */
record Edge(Side side, int[] nodes, Kind kind, Expression value) {
  enum Kind {
    /** The pressure is given; a free surface has zero. */
    PRESSURE,
    /** The wall's acceleration into the fluid is given; a rigid wall has zero. */
    ACCELERATION,
    /** A simple wave leaves along the normal: dp/dn = -sqrt(theta) p_t / c. */
    ABSORBING
  }
}
