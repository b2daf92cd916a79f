package couplet.acoustics.westervelt;

/**
 * The choices of discretisation.
 *
 * @param compact whether differences in space have fourth order, not second
 * @param implicit whether they are averaged over three levels, which lifts the step limit
 * @param firstOrder whether p_t^2 is linearised as in Eq. 9 of the paper, which has first order
 */
record Discretisation(boolean compact, boolean implicit, boolean firstOrder) {
  /** The weight of each neighbour in the average M of a node's equation with theirs. */
  double neighbourShare() {
    return compact ? 1.0 / 12 : 0;
  }

  /** The largest stable Courant number. M is 2/3 for the shortest wave. */
  double courantLimit() {
    if (implicit) {
      return Double.POSITIVE_INFINITY;
    }
    return Math.sqrt(1 - 4 * neighbourShare());
  }
}
