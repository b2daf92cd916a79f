package couplet.solid;

import couplet.fem.NodalSpace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The pressure unknowns of the mixed cells: one at each corner, and there one for each material,
 * since the pressure jumps between materials. They follow the displacement in the unknowns.
 *
 * @param first the number of unknowns before them
 * @param end the number with them
 * @param dofs for each cell, the unknowns of its displacement and then those of its pressure
 */
record PressureSpace(int first, int end, int[][] dofs) {

  static PressureSpace of(NodalSpace space, Materials materials, Formulation[] formulations) {
    record Corner(int node, int material) {}
    Map<Corner, Integer> numbers = new HashMap<>();
    int first = space.size() * space.dimension();
    int[][] dofs = space.vectorDofs();
    for (int cell = 0; cell < dofs.length; cell++) {
      int size = dofs[cell].length;
      int corners = formulations[cell].pressure().size();
      dofs[cell] = Arrays.copyOf(dofs[cell], size + corners);
      for (int a = 0; a < corners; a++) {
        dofs[cell][size + a] =
            numbers.computeIfAbsent(
                new Corner(space.dofs(cell)[a], materials.numbers()[cell]),
                corner -> first + numbers.size());
      }
    }
    return new PressureSpace(first, first + numbers.size(), dofs);
  }

  int size() {
    return end - first;
  }

  /** Copies a cell's share of the unknowns to a local vector. */
  void gather(int cell, double[] unknowns, double[] local) {
    int[] own = dofs[cell];
    for (int k = 0; k < own.length; k++) {
      local[k] = unknowns[own[k]];
    }
  }
}
