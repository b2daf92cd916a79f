package couplet.report;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A VTU file as Couplet writes them. */
final class VtuFile {
  private static final int MOST_BYTES = 64 << 20;

  private final Map<String, ByteBuffer> grid = new LinkedHashMap<>();
  private final Map<String, ByteBuffer> fields = new LinkedHashMap<>();
  private int inflated;

  VtuFile(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      XMLStreamReader xml = xml(in);
      Map<String, ByteBuffer> section = grid;
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          if (xml.getLocalName().equals("DataArray")) {
            section.put(
                String.valueOf(xml.getAttributeValue(null, "Name")), inflate(xml.getElementText()));
          } else {
            section = xml.getLocalName().equals("PointData") ? fields : grid;
          }
        }
      }
    } catch (XMLStreamException | RuntimeException damaged) {
      throw new IOException("it is cut off, or not as Couplet wrote it", damaged);
    }
    if (!IntStream.of(
            points(), bytes("types").length, bytes("offsets").length, bytes("connectivity").length)
        .allMatch(count -> count > 0)) {
      throw new IOException("it has no cells");
    }
  }

  /** A reader that follows no reference to another file. */
  static XMLStreamReader xml(InputStream in) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    return factory.createXMLStreamReader(in, "UTF-8");
  }

  /** The header is encoded on its own: three counts, then the compressed size of each block. */
  private ByteBuffer inflate(String text) throws IOException {
    Base64.Decoder base64 = Base64.getDecoder();
    ByteBuffer counts = little(base64.decode(text.substring(0, 32)));
    int blocks = Math.toIntExact(counts.getLong(0));
    long last = counts.getLong(16) == 0 ? counts.getLong(8) : counts.getLong(16);
    long size = blocks == 0 ? 0 : (blocks - 1) * counts.getLong(8) + last;
    if (size < 0 || size > MOST_BYTES - inflated) {
      throw new IOException("it is too large for this page");
    }
    inflated += (int) size;
    int split = ((3 + blocks) * Long.BYTES + 2) / 3 * 4;
    ByteBuffer header = little(base64.decode(text.substring(0, split)));
    byte[] packed = base64.decode(text.substring(split));
    byte[] plain = new byte[(int) size];
    int from = 0;
    int to = 0;
    for (int block = 0; block < blocks; block++) {
      int length = Math.toIntExact(header.getLong((3 + block) * Long.BYTES));
      try (InputStream in =
          new InflaterInputStream(new ByteArrayInputStream(packed, from, length))) {
        to += in.readNBytes(plain, to, plain.length - to);
      }
      from += length;
    }
    return little(plain);
  }

  static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  int points() {
    return bytes("Points").length / (3 * Double.BYTES);
  }

  /** One of the grid's arrays: {@code Points, connectivity, offsets} or {@code types}. */
  byte[] bytes(String name) {
    return grid.getOrDefault(name, ByteBuffer.allocate(0)).array();
  }

  /** The highest of its cells, or 3 for a surface that leaves the plane. */
  int dimension() {
    int dimension = 0;
    for (byte type : bytes("types")) {
      int own =
          switch (type) {
            case 1 -> 0;
            case 3, 21 -> 1;
            case 5, 9, 22, 23, 28 -> 2;
            default -> 3;
          };
      dimension = Math.max(dimension, own);
    }
    double[] z = coordinates()[2];
    return dimension == 2 && IntStream.range(0, z.length).anyMatch(i -> z[i] != z[0])
        ? 3
        : dimension;
  }

  /** By axis and point. */
  double[][] coordinates() {
    return components(little(bytes("Points")));
  }

  /** Each by component and point. */
  Map<String, double[][]> fields() {
    Map<String, double[][]> all = new LinkedHashMap<>();
    fields.forEach((name, bytes) -> all.put(name, components(bytes)));
    return all;
  }

  private double[][] components(ByteBuffer bytes) {
    int points = points();
    int count = bytes.capacity() / Double.BYTES / points;
    double[] flat = new double[count * points];
    bytes.asDoubleBuffer().get(flat);
    double[][] values = new double[count][points];
    for (int component = 0; component < count; component++) {
      for (int point = 0; point < points; point++) {
        values[component][point] = flat[point * count + component];
      }
    }
    return values;
  }
}
