package couplet.mesh.vtk;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Snapshot;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class VtkFilesTest {
  @TempDir Path directory;

  @Test
  void longVectorFieldWithAnAwkwardNameComesBackExactly() throws Exception {
    int points = 50_000;
    double[] values = new Random(5).doubles(2 * points).toArray();
    Grid grid =
        new Grid(
            2,
            new double[2 * points],
            new CellType[] {CellType.TRI3, CellType.QUAD4},
            new int[][] {{0, 1, 2}, {4, 3, 2, 1}});
    String name = "<a> & \"é\"";
    Path file = directory.resolve("field.vtu");
    VtuWriter.write(new Snapshot(grid, List.of(new Snapshot.Field(name, 2, values))), file);

    List<Element> arrays = elements(file, "DataArray");
    assertThat(arrays)
        .extracting(array -> array.getAttribute("Name"))
        .containsExactly(name, "Points", "connectivity", "offsets", "types");
    double[] padded = new double[3 * points];
    Arrays.setAll(padded, i -> i % 3 == 2 ? 0 : values[i / 3 * 2 + i % 3]);
    assertThat(decode(arrays.get(0)).asDoubleBuffer()).isEqualTo(DoubleBuffer.wrap(padded));
    assertThat(decode(arrays.get(2)).asIntBuffer())
        .isEqualTo(IntBuffer.wrap(new int[] {0, 1, 2, 4, 3, 2, 1}));
    assertThat(decode(arrays.get(3)).asIntBuffer()).isEqualTo(IntBuffer.wrap(new int[] {3, 7}));
    assertThat(decode(arrays.get(4)).array()).containsExactly(5, 9);
  }

  @Test
  void triquadraticHexahedronIsALagrangeCellInTheVersionThatMeshioReads() throws Exception {
    Grid grid =
        new Grid(
            3,
            new double[81],
            new CellType[] {CellType.HEX27},
            new int[][] {IntStream.range(0, 27).toArray()});
    Path file = directory.resolve("solid.vtu");
    VtuWriter.write(new Snapshot(grid, List.of()), file);
    assertThat(elements(file, "VTKFile").get(0).getAttribute("version")).isEqualTo("1.0");
    assertThat(decode(elements(file, "DataArray").get(3)).array()).containsExactly(72);
  }

  @Test
  void collectionIsValidAfterEveryAppend() throws Exception {
    Path file = directory.resolve("flow.pvd");
    PvdFile collection = new PvdFile(file);
    assertThat(elements(file, "DataSet")).isEmpty();
    for (int step = 0; step < 3; step++) {
      collection.append(step / 3.0, "é&" + step + ".vtu");
      List<Element> entries = elements(file, "DataSet");
      assertThat(entries).hasSize(step + 1);
      assertThat(entries.get(step).getAttribute("file")).isEqualTo("é&" + step + ".vtu");
      assertThat(Double.parseDouble(entries.get(step).getAttribute("timestep")))
          .isEqualTo(step / 3.0);
    }
  }

  private static List<Element> elements(Path file, String tag) throws Exception {
    NodeList nodes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  private static ByteBuffer decode(Element array) throws IOException {
    String text = array.getTextContent();
    int blocks = (int) base64(text.substring(0, 12)).getLong();
    int headerLength = (8 * (3 + blocks) + 2) / 3 * 4;
    ByteBuffer header = base64(text.substring(0, headerLength));
    InputStream data = new ByteArrayInputStream(base64(text.substring(headerLength)).array());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int block = 0; block < blocks; block++) {
      try (InputStream in =
          new InflaterInputStream(
              new ByteArrayInputStream(data.readNBytes((int) header.getLong(24 + 8 * block))))) {
        assertThat(in.transferTo(bytes)).isEqualTo(header.getLong(block == blocks - 1 ? 16 : 8));
      }
    }
    return ByteBuffer.wrap(bytes.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer base64(String text) {
    return ByteBuffer.wrap(Base64.getDecoder().decode(text)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
