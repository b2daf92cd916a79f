package couplet.acoustics.euler;

/**
 * A law on a row of equal elements between two ends. Its arrays hold the states node by node, with
 * two ghost nodes beyond each end, so that no loop treats an end apart. Element e lies between the
 * nodes e and e + 1.
 */
record Duct(ConservationLaw law, int elements, DuctEnd left, DuctEnd right) {
  static final int GHOSTS = 2;

  /** The index of the node at the left end. */
  int first() {
    return GHOSTS;
  }

  /** The index of the node at the right end. */
  int last() {
    return GHOSTS + elements;
  }

  /** The number of nodes, with the ghosts. */
  int nodes() {
    return elements + 1 + 2 * GHOSTS;
  }

  /** An array for a state at each node or element. */
  double[] newStates() {
    return new double[nodes() * law.size()];
  }

  /** Where an element's middle lies, as a share of the length. */
  double middle(int element) {
    return (element + 0.5 - GHOSTS) / elements;
  }

  /** The real node that a node is, or is the ghost of. */
  int source(int node) {
    if (node >= first() && node <= last()) {
      return node;
    }
    int end = node < first() ? first() : last();
    return switch (node < first() ? left : right) {
      case WALL -> 2 * end - node;
      case ABSORBING -> end;
      case PERIODIC -> node < first() ? node + elements : node - elements;
    };
  }

  /** Fills the ghosts of states, or of their changes. */
  void fillGhosts(double[] states, Stroke stroke) {
    for (int depth = 1; depth <= GHOSTS; depth++) {
      fill(states, first() - depth, left, stroke.leftVelocity());
      fill(states, last() + depth, right, stroke.rightVelocity());
    }
  }

  private void fill(double[] states, int ghost, DuctEnd end, double velocity) {
    int size = law.size();
    if (end == DuctEnd.WALL) {
      law.reflect(states, source(ghost) * size, velocity, ghost * size);
    } else {
      System.arraycopy(states, source(ghost) * size, states, ghost * size, size);
    }
  }

  /** The integral of one quantity, given the states of the real nodes. */
  double total(double[] states, int quantity, double spacing) {
    int size = law.size();
    double sum = (states[quantity] + states[elements * size + quantity]) / 2;
    for (int node = 1; node < elements; node++) {
      sum += states[node * size + quantity];
    }
    return sum * spacing;
  }
}
