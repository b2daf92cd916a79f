package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.InputException;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.participant.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlockGeneratorTest {
  /** Half a ring between the radii 1 and 2. The second block is clockwise and runs inwards. */
  private static final String RING =
      """
      points { a = [1, 0], b = [2, 0], c = [0, 2], d = [0, 1], e = [-2, 0], f = [-1, 0] }
      blocks = [
        { region = east, corners = a b c d, cells = [3, 4], grading = [4, 2] }
        { region = west, corners = c d f e, cells = [3, 5], grading = [0.25, 1] }
      ]
      arcs = [{ centre = [0, 0], along = a d f }, { centre = [0, 0], along = e c b }]
      boundaries { inner = f d a, outer = b c e, ends = [a b, e f], seam = c d }
      """;

  @Property(tries = 30, seed = "3")
  void boxHasItsVolumeAndNamedSides(
      @ForAll boolean solid, @ForAll boolean simplices, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = solid ? 3 : 2;
    double[] from = random.doubles(dimension, -2, 0).toArray();
    double[] to = random.doubles(dimension, 1, 3).toArray();
    Region box =
        Meshes.load(
                "simplices = "
                    + simplices
                    + ", box { from = "
                    + Arrays.toString(from)
                    + ", to = "
                    + Arrays.toString(to)
                    + ", cells = "
                    + Arrays.toString(random.ints(dimension, 1, 5).toArray())
                    + ", grading = "
                    + Arrays.toString(random.doubles(dimension, 0.2, 5).toArray())
                    + " }")
            .region("domain");
    double volume = 1;
    int facets = 0;
    List<String> names = List.of("left", "right", "bottom", "top", "back", "front");
    for (int side = 0; side < 2 * dimension; side++) {
      int axis = side / 2;
      double level = (side % 2 == 0 ? from : to)[axis];
      assertThat(Meshes.nodesOn(box, names.get(side)))
          .allMatch(point -> Math.abs(point[axis] - level) < 1e-14);
      facets += box.boundary(names.get(side)).size();
      volume *= side % 2 == 0 ? to[axis] - from[axis] : 1;
    }
    assertThat(box.outerFacets()).hasSize(facets);
    assertThat(Meshes.volume(box)).isCloseTo(volume, within(1e-11));
  }

  @Test
  void gradingIsTheLastSizeOverTheFirst() {
    Settings root =
        Settings.parse(
            "parameters { L = 3.5, n = 3 }, mesh { scale = 2, box { from = [0, 0], to = [L, 1], cells = [n, 1], grading = [4, 1] } }");
    Grid grid = MeshSource.load(root.get(Key.block("mesh"))).whole().grid();
    assertThat(IntStream.range(0, 4).mapToDouble(point -> grid.coordinate(point, 0)).toArray())
        .containsExactly(new double[] {0, 1, 3, 7}, within(1e-14));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void ringIsRefinedOnItsTrueCircles(boolean simplices) {
    Mesh coarse = Meshes.load(RING + "refine = 1, simplices = " + simplices);
    Region fine = coarse.refined().whole();
    assertThat(Meshes.nodesOn(fine, "inner"))
        .allMatch(point -> Math.abs(Math.hypot(point[0], point[1]) - 1) < 1e-14);
    assertThat(Meshes.nodesOn(fine, "outer"))
        .allMatch(point -> Math.abs(Math.hypot(point[0], point[1]) - 2) < 1e-14);
    double ratio =
        (Meshes.volume(coarse.whole()) - 1.5 * Math.PI) / (Meshes.volume(fine) - 1.5 * Math.PI);
    assertThat(ratio).as("the error in area is of fourth order").isCloseTo(16, within(0.2));
    assertThat(fine.boundaryNames()).containsExactly("ends", "inner", "outer");
    assertThat(coarse.region("east").boundary("seam")).hasSize(6);
    assertThat(coarse.region("west").boundary("seam")).hasSize(6);
  }

  @Test
  void gradingLeavesMidNodesInTheMiddle() {
    Grid grid = Meshes.load(RING).whole().grid();
    for (int[] cell : grid.cells()) {
      for (int node = 4; node < 8; node++) {
        int[] ends = VertexSet.pick(cell, CellType.QUAD9.parents(node));
        double[] middle = grid.point(cell[node]);
        assertThat(Coordinates.distance(grid.point(ends[0]), middle))
            .isCloseTo(Coordinates.distance(grid.point(ends[1]), middle), within(1e-14));
      }
    }
  }

  @Property(tries = 40, seed = "4")
  void pipeWallConformsHoweverItsBlocksAreTurned(@ForAll boolean simplices, @ForAll long seed) {
    Random random = new Random(seed);
    Region wall =
        Meshes.load(
                """
        points { a = [1, 0, 0], b = [2, 0, 0], c = [0, 2, 0], d = [0, 1, 0], e = [-2, 0, 0], f = [-1, 0, 0] }
        points { A = [1, 0, 1], B = [2, 0, 1], C = [0, 2, 1], D = [0, 1, 1], E = [-2, 0, 1], F = [-1, 0, 1] }
        arcs = [{ centre = [0, 0, 0], along = a d f }, { centre = [0, 0, 1], along = A D F }
                { centre = [0, 0, 0], along = b c e }, { centre = [0, 0, 1], along = B C E }]
        boundaries.inner = [a d D A, d f F D]
        """
                    + "simplices = "
                    + simplices
                    + ", blocks = ["
                    + turned("abcdABCD", new int[] {2, 4, 3}, random)
                    + turned("dcefDCEF", new int[] {2, 5, 3}, random)
                    + "]")
            .whole();
    assertThat(wall.grid().pointCount()).isEqualTo(5 * 19 * 7);
    assertThat(wall.outerFacets()).hasSize((simplices ? 4 : 2) * (2 * 9 + 9 * 3 + 3 * 2));
    assertThat(Meshes.nodesOn(wall, "inner"))
        .allMatch(point -> Math.abs(Math.hypot(point[0], point[1]) - 1) < 1e-14);
    assertThat(Meshes.volume(wall)).isCloseTo(1.5 * Math.PI, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [3, 5]       | [4, 5]         | :4: this block gives the edge "c d" 4 cells with grading 0.25, but the block at settings:3 gives it 3 cells
      [0.25, 1]    | [4, 1]         | needs the reciprocal grading
      [3, 5]       | [3]            | :4: "cells" has 1 entries
      [3, 4]       | [3, 40000000]  | the limit is 20000000
      c d f e      | c d f          | :4: the corners are "c d f", but a 2D block needs 4
      c d f e      | c d f g        | :4: there is no point "g"
      f = [-1, 0]  | f = [-1, 0, 0] | the point "f" is (-1, 0, 0)
      f = [-1, 0]  | f = [-1.1, 0]  | :6: the ends of the arc "d f" are 1 and 1.1 from its centre
      inner = f d a| inner = f a    | :7: "f a" in "inner" is not an edge of any block
      seam = c d   | seam = [c, d]  | :7: the path "c" in "seam" needs at least two points
      arcs =       | file = x, arcs = | this one has file and blocks
      arcs =       | refine = 30, arcs = | refine = 30 would turn 27 cells into more than the limit
      """)
  void mistakeIsNamedWithItsLine(String right, String wrong, String message) {
    assertThatThrownBy(() -> Meshes.load(RING.replace(right, wrong)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "b e g f, lies inside this block's edge",
    "b c h a, overlaps its neighbour",
    "b c e k, the quadrilateral with corners"
  })
  void blocksThatDoNotFit(String corners, String message) {
    String points =
        "points { a = [0, 0], b = [2, 0], c = [2, 2], d = [0, 2], e = [4, 0], f = [2, 1], g = [4, 1], h = [1, 1.5], k = [4, 2] }";
    assertThatThrownBy(
            () ->
                Meshes.load(
                    points
                        + ", blocks = [{ corners = a b c d, cells = [2, 2] }, { corners = "
                        + corners
                        + ", cells = [2, 2] }]"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** A graded block under a random one of the 48 symmetries of the cube. */
  private static String turned(String corners, int[] cells, Random random) {
    List<Integer> axes = new ArrayList<>(List.of(0, 1, 2));
    Collections.shuffle(axes, random);
    int[] flips = random.ints(3, 0, 2).toArray();
    double[][] vertices = Shape.HEXAHEDRON.vertices();
    StringJoiner names = new StringJoiner(" ");
    for (double[] vertex : vertices) {
      double[] image = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        image[axes.get(axis)] = Math.abs(flips[axis] - vertex[axis]);
      }
      IntStream.range(0, 8)
          .filter(i -> Arrays.equals(vertices[i], image))
          .forEach(i -> names.add(corners.substring(i, i + 1)));
    }
    return "{ corners = "
        + names
        + ", cells = "
        + axes.stream().map(axis -> cells[axis]).toList()
        + ", grading = "
        + Arrays.stream(flips).mapToObj(flip -> flip == 0 ? 1.25 : 0.8).toList()
        + " },";
  }
}
