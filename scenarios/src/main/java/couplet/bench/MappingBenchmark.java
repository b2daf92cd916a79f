package couplet.bench;

import couplet.mapping.Mapping;
import couplet.mapping.Mappings;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/** Times the set-up of each mapping on 10,000 and on 100,000 vertices of a half cylinder. */
public final class MappingBenchmark {
  /** The vertices along a side of the source. */
  private static final int SMALL = 100;

  private static final int LARGE = 317;
  private static final int ROUNDS = 2;
  private static final double MOST_GROWTH = 15;

  private MappingBenchmark() {}

  /** Prints a table, and exits with 1 if any time grows more than fifteenfold. */
  public static void main(String[] arguments) {
    System.out.println(
        "| Mapping | 10,000 vertices | 100,000 vertices | Ratio |\n|---|--:|--:|--:|");
    boolean met = true;
    for (Mapping mapping : Mappings.all().values()) {
      met &= report(mapping.name(), mapping);
    }
    Mapping mortar = Objects.requireNonNull(Mappings.all().get("mortar"));
    met &= report("mortar, master = target", mortar.configured(Settings.parse("master = target")));
    System.exit(met ? 0 : 1);
  }

  /** The best times of alternating runs. The small size ends, when the JIT compiler is done. */
  private static boolean report(String title, Mapping mapping) {
    double small = seconds(mapping, SMALL);
    double large = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      large = Math.min(large, seconds(mapping, LARGE));
      small = Math.min(small, seconds(mapping, SMALL));
    }
    System.out.printf(
        Locale.ROOT, "| %s | %.3f s | %.3f s | %.1f |%n", title, small, large, large / small);
    return large <= MOST_GROWTH * small;
  }

  private static double seconds(Mapping mapping, int side) {
    Grid source = cylinder(side, side);
    Grid target = mapping.equals(Mappings.DEFAULT) ? source : cylinder(side * 5 / 4, side * 4 / 5);
    return Timing.fastest(1, () -> mapping.weights(source, target));
  }

  private static Grid cylinder(int around, int along) {
    double[] coordinates = new double[3 * around * along];
    for (int point = 0; point < around * along; point++) {
      double angle = Math.PI * (point % around) / (around - 1);
      int ring = point / around;
      coordinates[3 * point] = StrictMath.cos(angle);
      coordinates[3 * point + 1] = StrictMath.sin(angle);
      coordinates[3 * point + 2] = Math.PI * ring / (along - 1);
    }
    int[][] cells = new int[(around - 1) * (along - 1)][];
    for (int cell = 0; cell < cells.length; cell++) {
      int first = cell + cell / (around - 1);
      cells[cell] = new int[] {first, first + 1, first + around + 1, first + around};
    }
    CellType[] types = new CellType[cells.length];
    Arrays.fill(types, CellType.QUAD4);
    return new Grid(3, coordinates, types, cells);
  }
}
