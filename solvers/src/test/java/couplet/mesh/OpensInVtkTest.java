package couplet.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.mesh.vtk.VtuWriter;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Shape;
import couplet.participant.Snapshot;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** VTK itself reads our files, and measures each cell with its own basis. */
@Tag("slow")
class OpensInVtkTest {
  /** Set {@code -Dcouplet.python} to try the VTK and meshio of another Python. */
  private static final String PYTHON = System.getProperty("couplet.python", "/usr/bin/python3");

  private static final double[] PROBE = {0.1, 0.2, 0.35};

  @TempDir Path directory;

  @Test
  void everyKindOfCellKeepsItsShapeVolumeAndField() throws Exception {
    Tools.assumeInstalled("python3-vtk9", PYTHON, "-c", "import vtkmodules");
    List<Grid> grids = grids();
    Iterator<double[]> lines =
        open(grids, Tools.resource("measure_vtu.py")).stream()
            .map(line -> Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .iterator();
    SoftAssertions softly = new SoftAssertions();
    for (Grid grid : grids) {
      assertThat(lines.next()).startsWith(field(grid));
      for (int cell = 0; cell < grid.cellCount(); cell++) {
        if (isSplit(grid.types()[cell])) {
          compareHalves(softly, alone(grid, cell), lines.next(), lines.next());
        } else {
          compare(softly, grid, cell, lines.next());
        }
      }
    }
    softly.assertAll();
    assertThat(lines).isExhausted();
  }

  @Test
  void everyKindOfCellOpensInMeshio() throws Exception {
    Tools.assumeInstalled("python3-meshio", PYTHON, "-c", "import meshio");
    List<Grid> grids = grids();
    String script =
        """
    import sys, meshio
    for name in sys.argv[1:]:
        print(sum(len(block.data) for block in meshio.read(name).cells))
    """;
    assertThat(open(grids, script))
        .zipSatisfy(
            grids,
            (line, grid) ->
                assertThat(Long.parseLong(line))
                    .isEqualTo(
                        grid.cellCount()
                            + Arrays.stream(grid.types()).filter(OpensInVtkTest::isSplit).count()));
  }

  /** What a script prints of the grids' files. */
  private List<String> open(List<Grid> grids, String script) throws Exception {
    Files.writeString(directory.resolve("measure.py"), script);
    List<String> command = new ArrayList<>(List.of(PYTHON, "measure.py"));
    for (int i = 0; i < grids.size(); i++) {
      Grid grid = grids.get(i);
      VtuWriter.write(
          new Snapshot(grid, List.of(new Snapshot.Field("sample", 3, field(grid)))),
          directory.resolve(i + ".vtu"));
      command.add(i + ".vtu");
    }
    return Tools.run(directory, command.toArray(String[]::new));
  }

  private static boolean isSplit(CellType type) {
    return type.shape() == Shape.PYRAMID && type.degree() == 2;
  }

  private static Grid alone(Grid grid, int cell) {
    return new Grid(
        grid.dimension(),
        grid.coordinates(),
        new CellType[] {grid.types()[cell]},
        new int[][] {grid.cells()[cell]});
  }

  private static void compareHalves(
      SoftAssertions softly, Grid pyramid, double[] one, double[] other) {
    softly.assertThat(List.of(one[0], one[1], other[0], other[1])).allMatch(size -> size > 0);
    softly
        .assertThat(one[1] + other[1])
        .as("volume of %s", pyramid.types()[0])
        .isCloseTo(Meshes.volume(pyramid), withinPercentage(1e-7));
  }

  private static void compare(SoftAssertions softly, Grid grid, int cell, double[] measured) {
    CellType type = grid.types()[cell];
    double[] basis = new double[type.nodeCount()];
    boolean pyramid = type.shape() == Shape.PYRAMID;
    double[] probe = Arrays.copyOf(PROBE, type.shape().dimension());
    if (pyramid) {
      // VTK's coordinates are those of a cube whose top is the apex.
      probe[0] *= 1 - probe[2];
      probe[1] *= 1 - probe[2];
    }
    type.values(probe, basis);
    double[] position = new double[3];
    for (int node = 0; node < basis.length; node++) {
      for (int axis = 0; axis < grid.dimension(); axis++) {
        position[axis] += basis[node] * grid.coordinate(grid.cells()[cell][node], axis);
      }
    }
    softly
        .assertThat(Arrays.copyOfRange(measured, 2, 5))
        .as("a point in %s", type)
        .containsExactly(position, within(1e-12));
    softly.assertThat(measured[0]).as("size of %s", type).isPositive();
    if (type.shape().dimension() == grid.dimension()) {
      Grid alone = alone(grid, cell);
      double volume = Meshes.volume(alone);
      softly
          .assertThat(measured[1])
          .as("volume of %s", type)
          .isPositive()
          .isCloseTo(volume, withinPercentage(1e-7));
      // VTK's filter cuts a cell into straight pieces, so it is exact only for a straight cell.
      if (Meshes.bend(alone) < 1e-9) {
        softly
            .assertThat(measured[0])
            .as("size of straight %s", type)
            .isCloseTo(volume, withinPercentage(1e-6));
      }
    }
  }

  private static List<Grid> grids() {
    List<Grid> grids = new ArrayList<>();
    for (CellType type : CellType.values()) {
      grids.add(single(type, 0));
      // VTK bends a pyramid by another basis. A straight one still shows any node out of order.
      if (type.degree() == 2 && type.shape() != Shape.PYRAMID) {
        grids.add(single(type, 0.04));
      }
    }
    List<Mesh> meshes = new ArrayList<>();
    for (String name :
        List.of(
            "plate-order1-v41-parametric",
            "plate-order2-v41",
            "plate-serendipity-v41",
            "solids-order1-v22",
            "solids-order2-v41-binary",
            "solids-serendipity-v22-binary")) {
      meshes.add(Meshes.sample(name));
    }
    for (boolean simplices : new boolean[] {false, true}) {
      for (String block :
          List.of(
              "box { from = [0, 0, 0], to = [2, 1, 3], cells = [1, 1, 1] }",
              """
          points { a = [1, 0], b = [2, 0], c = [0, 2], d = [0, 1] }
          blocks = [{ corners = a b c d, cells = [1, 3] }]
          arcs = [{ centre = [0, 0], along = a d }, { centre = [0, 0], along = b c }]
          """)) {
        meshes.add(Meshes.load(block + "\nsimplices = " + simplices));
      }
    }
    for (Mesh mesh : meshes) {
      grids.add(mesh.whole().grid());
      grids.add(mesh.refined().whole().grid());
    }
    return grids;
  }

  /** A sheared reference cell whose nodes are then moved at random. */
  private static Grid single(CellType type, double disturbance) {
    int dimension = Math.max(2, type.shape().dimension());
    Random random = new Random(type.nodeCount());
    double[] coordinates = new double[type.nodeCount() * dimension];
    for (int node = 0; node < type.nodeCount(); node++) {
      double[] point = Arrays.copyOf(type.node(node), dimension);
      for (int axis = 0; axis < dimension; axis++) {
        coordinates[node * dimension + axis] =
            (1 + axis) * point[axis]
                + 0.25 * point[(axis + 1) % dimension]
                + disturbance * random.nextDouble();
      }
    }
    return new Grid(
        dimension,
        coordinates,
        new CellType[] {type},
        new int[][] {IntStream.range(0, type.nodeCount()).toArray()});
  }

  private static double[] field(Grid grid) {
    return new Random(1).doubles(3L * grid.pointCount()).toArray();
  }
}
