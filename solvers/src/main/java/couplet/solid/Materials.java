package couplet.solid;

import couplet.fem.Domain;
import couplet.fem.Positions;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * What each cell is made of.
 *
 * @param numbers for each cell, its material's place in the list
 */
record Materials(List<Material> list, int[] numbers) {
  private static final int NONE = -1;

  static Materials read(Settings solid, Domain domain, boolean inertia) {
    int[] numbers = new int[domain.grid().cellCount()];
    Arrays.fill(numbers, NONE);
    List<Material> list = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Map.Entry<String, Settings> entry : solid.get(SolidKeys.MATERIALS).entrySet()) {
      Settings block = entry.getValue();
      for (int cell : domain.cells(entry.getKey(), block.origin())) {
        if (numbers[cell] != NONE) {
          throw block.error(
              "regions \""
                  + names.get(numbers[cell])
                  + "\" and \""
                  + entry.getKey()
                  + "\" share the cell at "
                  + corner(domain.grid(), cell)
                  + ", which can have only one material. Name regions that do not overlap.");
        }
        numbers[cell] = list.size();
      }
      names.add(entry.getKey());
      list.add(Material.read(block, solid, inertia));
    }
    int rest = list.size();
    for (int cell = 0; cell < numbers.length; cell++) {
      if (numbers[cell] == NONE && rest > 0 && !solid.has(SolidKeys.MATERIAL)) {
        throw solid.error(
            SolidKeys.MATERIALS,
            "the cell at "
                + corner(domain.grid(), cell)
                + " has no material. Add its region to \"materials\", or give \"material\" for all other cells.");
      } else if (numbers[cell] == NONE) {
        if (list.size() == rest) {
          list.add(Material.read(solid.get(SolidKeys.MATERIAL), solid, inertia));
        }
        numbers[cell] = rest;
      }
    }
    return new Materials(List.copyOf(list), numbers);
  }

  private static String corner(Grid grid, int cell) {
    return Positions.format(grid.point(grid.cells()[cell][0]));
  }

  Material of(int cell) {
    return list.get(numbers[cell]);
  }

  /** Whether deformation is taken as small everywhere. */
  boolean linear() {
    return list.stream().allMatch(Material::linear);
  }
}
