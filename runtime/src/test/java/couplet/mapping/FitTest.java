package couplet.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Grids that every gap allows, and that still give a wrong load. */
class FitTest {
  private static final List<String> NAMES = List.of("nearest", "projection", "rbf", "mortar");

  private record Linked(SparseMatrix weights, List<String> warnings) {}

  private static Linked link(String name, String keys, Grid fluid, Grid wall) {
    Settings block = Settings.parse(keys);
    SparseMatrix weights =
        Fit.weights(
            Objects.requireNonNull(Mappings.all().get(name)).configured(block),
            "fluid",
            forces(fluid),
            "wall",
            forces(wall),
            new WeightsCache());
    return new Linked(
        weights, SettingsAccess.warnings(block).all().stream().map(Warning::toString).toList());
  }

  private static Port forces(Grid grid) {
    return new Port("force", Port.Direction.OUTPUT, Port.Kind.CONSERVATIVE, grid.dimension(), grid);
  }

  private static Grid side(CellType type, int cells, double scale, double shift) {
    return Lattices.of(
        type,
        cells,
        type.shape().dimension() + 1,
        x -> new double[] {scale * x[0] + shift, scale * x[1], 0});
  }

  @ParameterizedTest
  @ValueSource(strings = {"matching", "nearest", "projection", "rbf", "mortar"})
  void aMeshInMillimetresIsRefusedOnEitherSide(String name) {
    for (CellType type : List.of(CellType.LINE3, CellType.TRI3)) {
      String share = type == CellType.LINE3 ? "99.9 %" : "99.99 %";
      assertThatThrownBy(() -> link(name, "", side(type, 5, 1, 0), side(type, 7, 1000, 0)))
          .hasMessageContainingAll(
              share + " of the side of \"wall\" is uncovered", "mesh.scale by 0.001");
      assertThatThrownBy(() -> link(name, "", side(type, 5, 1, 0), side(type, 7, 0.001, 0)))
          .hasMessageContainingAll(
              share + " of the side of \"fluid\" is uncovered", "\"wall\" by 1000");
      assertThatThrownBy(() -> link(name, "", side(type, 5, 1, 0), side(type, 7, 1, 0.5)))
          .hasMessageContainingAll("uncovered", "is shifted by");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "7, 3, -1, '', ''",
    "7, 2, 0, '', ''",
    "400, 50, -20, '', ''",
    "7, 1000, 0, partial = true, ''",
    "7, 10, 0, '', mesh.scale by 0.1",
    "7, 1000, 0, defaults = 1, mesh.scale by 0.001",
    "7, 1, 0.03, '', is shifted by",
    "7, 1, 0.03, max-gap = 0.25, ''"
  })
  void aPartOfAWallMayBeWetOnPurpose(
      int cells, double length, double start, String keys, String warning) {
    for (String name : NAMES) {
      List<String> warnings =
          link(
                  name,
                  keys,
                  side(CellType.LINE3, 5, 1, 0),
                  side(CellType.LINE3, cells, length, start))
              .warnings();
      assertThat(warnings)
          .hasSize(warning.isEmpty() ? 0 : 1)
          .allMatch(text -> text.contains(warning));
    }
  }

  /** The wet faces of a flap of length 1, with their normals into it or out of it. */
  private static Grid flap(
      CellType type,
      int[] cells,
      double thickness,
      boolean inwards,
      UnaryOperator<double[]> frame) {
    int space = type.shape().dimension() + 1;
    List<UnaryOperator<double[]>> faces =
        space == 2
            ? List.of(
                x -> new double[] {0, x[0], 0},
                x -> new double[] {x[0], 1, 0},
                x -> new double[] {1, 1 - x[0], 0})
            : List.of(
                x -> new double[] {0, x[0], x[1]},
                x -> new double[] {x[0], 1, x[1]},
                x -> new double[] {1, 1 - x[0], x[1]},
                x -> new double[] {x[0], x[1], 0},
                x -> new double[] {x[1], x[0], 1});
    Map<List<Long>, Integer> numbers = new HashMap<>();
    List<double[]> points = new ArrayList<>();
    List<int[]> joined = new ArrayList<>();
    for (int face = 0; face < faces.size(); face++) {
      UnaryOperator<double[]> place = faces.get(face);
      Grid part =
          Lattices.of(
              type,
              cells[space == 2 ? face : 0],
              3,
              x -> place.apply(new double[] {inwards ? x[0] : 1 - x[0], x[1]}));
      for (int[] cell : part.cells()) {
        joined.add(
            Arrays.stream(cell)
                .mapToObj(part::point)
                .mapToInt(
                    at ->
                        numbers.computeIfAbsent(
                            Arrays.stream(at).mapToObj(x -> Math.round(1e6 * x)).toList(),
                            key -> {
                              points.add(
                                  Arrays.copyOf(
                                      frame.apply(
                                          new double[] {thickness * at[0], at[1], at[2] / 2}),
                                      space));
                              return points.size() - 1;
                            }))
                .toArray());
      }
    }
    return new Grid(
        space,
        points.stream().flatMapToDouble(Arrays::stream).toArray(),
        joined.stream().map(cell -> type).toArray(CellType[]::new),
        joined.toArray(int[][]::new));
  }

  @Property(seed = "31", tries = 16)
  void mortarGivesAFlapItsOwnForcesOfAUniformPressure(@ForAll long seed) {
    Random random = new Random(new Random(seed).nextLong());
    int space = 2 + random.nextInt(2);
    CellType[] types =
        Arrays.stream(CellType.values())
            .filter(type -> type.shape().dimension() == space - 1)
            .toArray(CellType[]::new);
    UnaryOperator<double[]> frame = MappingInvarianceTest.frame(space, random);
    double thickness = random.nextDouble(0.005, 0.05);
    Grid fluid =
        flap(
            types[random.nextInt(types.length)],
            new int[] {2 + random.nextInt(3), 1 + random.nextInt(2), 9},
            thickness,
            true,
            frame);
    Grid wall =
        flap(
            types[random.nextInt(types.length)],
            new int[] {2 + random.nextInt(3), 1 + random.nextInt(2), 7},
            thickness,
            false,
            frame);
    double[] sent = FalseLoad.unitPressure(fluid);
    double[] own = FalseLoad.unitPressure(wall);

    Linked linked = link("mortar", random.nextBoolean() ? "" : "master = target", fluid, wall);

    double[] left = Points.sum(new Transfer(linked.weights(), 3).apply(sent), 1, own);
    assertThat(Vectors.norm(left))
        .as("%s to %s", fluid.types()[0], wall.types()[0])
        .isLessThan(1e-9 * Vectors.norm(own));
    assertThat(linked.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"nearest, LINE3", "nearest, QUAD9", "projection, LINE2", "rbf, LINE2"})
  void aMappingThatBendsAThinFlapSaysSo(String name, CellType type) {
    Grid wall = flap(type, new int[] {5, 1, 5}, 0.01, false, x -> x);
    Grid fluid = flap(type, new int[] {3, 1, 8}, 0.01, true, x -> x);
    if (type == CellType.QUAD9) {
      // Like sides would err alike.
      fluid =
          flap(
              type,
              new int[] {3},
              0.01,
              true,
              x -> new double[] {x[0], x[1] + 20 * x[0] * x[1] * (1 - x[1]), x[2]});
    }
    assertThat(link(name, "", fluid, wall).warnings())
        .singleElement()
        .asString()
        .contains("\"wall\" is thin", "mapping = mortar");
    assertThat(link(name, "", flap(type, new int[] {5, 1, 5}, 0.01, true, x -> x), wall).warnings())
        .isEmpty();
    assertThat(
            link(
                    name,
                    "",
                    flap(type, new int[] {3, 2, 8}, 0.7, true, x -> x),
                    flap(type, new int[] {5, 3, 5}, 0.7, false, x -> x))
                .warnings())
        .isEmpty();
  }

  @Property(seed = "32", tries = 10)
  void forcesAndHeatKeepTheirSumsAroundCorners(@ForAll long seed) {
    Random random = new Random(seed);
    CellType type = CellType.values()[1 + random.nextInt(7)];
    UnaryOperator<double[]> frame =
        MappingInvarianceTest.frame(type.shape().dimension() + 1, random);
    Grid fluid = flap(type, new int[] {2, 2, 9}, 0.1, true, frame);
    Grid wall = flap(type, new int[] {3, 1, 7}, 0.1, false, frame);
    double[] sent = random.doubles(fluid.pointCount()).toArray();
    for (String name : NAMES) {
      assertThat(Arrays.stream(Lattices.apply(link(name, "", fluid, wall).weights(), sent)).sum())
          .as(name)
          .isCloseTo(Arrays.stream(sent).sum(), withinPercentage(1e-8));
    }
  }
}
