package couplet.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.linalg.SparseMatrix;
import couplet.linalg.Vectors;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Port;
import couplet.participant.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every mapping between unlike grids must do. */
class MappingContractTest {

  static Stream<Mapping> mappings() {
    return Stream.concat(
        Mappings.all().values().stream().filter(mapping -> !mapping.equals(Mappings.DEFAULT)),
        Stream.of(Lattices.mapping("mortar", "master = target")));
  }

  private static Port port(Port.Kind kind, Grid grid) {
    return new Port("p", Port.Direction.OUTPUT, kind, 1, grid);
  }

  @ParameterizedTest
  @MethodSource("mappings")
  void likeGridsKeepTheirValues(Mapping mapping) {
    for (CellType type : List.of(CellType.LINE3, CellType.TRI6, CellType.QUAD4, CellType.QUAD8)) {
      Grid grid = Lattices.of(type, 3, 3, Lattices::sphere);
      double[] values = new Random(1).doubles(grid.pointCount()).toArray();
      assertThat(Lattices.apply(mapping.weights(grid, grid), values))
          .as("%s", type)
          .containsExactly(values, within(1e-10));
    }
  }

  @Property(seed = "4", tries = 10)
  void forceAndWorkAreConservedOnACurvedSurface(
      @ForAll @IntRange(min = 3, max = 7) int first,
      @ForAll @IntRange(min = 3, max = 7) int second,
      @ForAll long seed) {
    Random random = new Random(seed);
    Grid solid =
        Lattices.of(
            CellType.values()[3 + random.nextInt(5)], 2 + random.nextInt(3), 3, Lattices::sphere);
    Grid fluid = Lattices.of(CellType.values()[first], second - 1, 3, Lattices::sphere);
    double[] displacement = random.doubles(solid.pointCount()).toArray();
    double[] force = random.doubles(fluid.pointCount()).toArray();
    mappings()
        .forEach(
            mapping -> {
              WeightsCache weights = new WeightsCache();
              double[] moved =
                  Lattices.apply(
                      weights.between(
                          mapping,
                          port(Port.Kind.CONSISTENT, solid),
                          port(Port.Kind.CONSISTENT, fluid)),
                      displacement);
              double[] load =
                  Lattices.apply(
                      weights.between(
                          mapping,
                          port(Port.Kind.CONSERVATIVE, fluid),
                          port(Port.Kind.CONSERVATIVE, solid)),
                      force);
              double total = Arrays.stream(force).sum();
              assertThat(Arrays.stream(load).sum())
                  .as("%s", mapping)
                  .isCloseTo(total, within(1e-13 * total));
              assertThat(Vectors.dot(load, displacement))
                  .as("%s", mapping)
                  .isCloseTo(Vectors.dot(force, moved), within(1e-13 * total));
            });
  }

  @ParameterizedTest
  @MethodSource("mappings")
  void aGapIsGivenAndMayBeAllowed(Mapping mapping) {
    Grid source = Lattices.of(CellType.LINE2, 5, 2, x -> x);
    Grid target = Lattices.of(CellType.LINE2, 4, 2, x -> new double[] {x[0], 0.125});
    assertThatThrownBy(() -> mapping.weights(source, target))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("0.125 apart at [0.0, 0.125]", "max-gap");
    SparseMatrix weights =
        mapping.configured(Settings.parse("max-gap = 0.6")).weights(source, target);
    assertThat(Lattices.error(weights, source, target, x -> x[0])).isLessThan(0.11);
  }

  @ParameterizedTest
  @MethodSource("mappings")
  void duplicatesAreNamed(Mapping mapping) {
    Grid source =
        new Grid(
            1,
            new double[] {0, 0.5, 0.5, 1},
            new CellType[] {CellType.LINE2, CellType.LINE2},
            new int[][] {{0, 1}, {2, 3}});
    assertThatThrownBy(() -> mapping.weights(source, Lattices.of(CellType.LINE2, 3, 1, x -> x)))
        .hasMessageContaining("two points at [0.5]");
  }

  @ParameterizedTest
  @MethodSource("mappings")
  void aPairOfGridsIsSetUpOnce(Mapping mapping) {
    WeightsCache weights = new WeightsCache();
    List<SparseMatrix> twice =
        Stream.generate(
                () ->
                    weights.between(
                        mapping,
                        port(Port.Kind.CONSISTENT, Lattices.of(CellType.LINE2, 3, 1, x -> x)),
                        port(Port.Kind.CONSISTENT, Lattices.of(CellType.LINE3, 4, 1, x -> x))))
            .limit(2)
            .toList();
    assertThat(twice.get(0)).isSameAs(twice.get(1));
  }

  @ParameterizedTest
  @EnumSource(value = CellType.class, mode = EnumSource.Mode.EXCLUDE, names = "POINT")
  @Tag("slow")
  void linearFieldsStayExactRotatedAndShiftedByAMillion(CellType type) {
    checkLinearFields(
        type,
        type.shape().dimension() < 3
            ? List.of("projection", "rbf", "mortar")
            : List.of("projection", "rbf"));
  }

  @Test
  @Tag("slow")
  void soTheyDoUnderMortarInVolumes() {
    Arrays.stream(CellType.values())
        .filter(type -> type.shape().dimension() == 3)
        .forEach(type -> checkLinearFields(type, List.of("mortar")));
  }

  private static void checkLinearFields(CellType type, List<String> names) {
    for (int space = type.shape().dimension(); space <= 3; space++) {
      Grid source = Lattices.of(type, 2, space, Lattices.turn(space, 1e6));
      Grid target = Lattices.of(CellType.of(type.shape(), 1), 3, space, Lattices.turn(space, 1e6));
      double[] origin = Points.of(source, 0);
      ToDoubleFunction<double[]> field =
          x -> Lattices.LINEAR.applyAsDouble(Points.sum(x, -1, origin));
      // The coordinates themselves are rounded to 1e-10.
      for (String name : names) {
        assertThat(
                Lattices.error(
                    Lattices.mapping(name, "").weights(source, target), source, target, field))
            .as("%s in %dD", name, space)
            .isLessThan(1e-8);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"projection", "mortar"})
  void barePointsAreRefusedWhereCellsAreNeeded(String name) {
    Grid line = Lattices.of(CellType.LINE2, 3, 1, x -> x);
    assertThatThrownBy(() -> Lattices.mapping(name, "").weights(Lattices.bare(line), line))
        .hasMessageContainingAll("only points", "rbf");
  }
}
