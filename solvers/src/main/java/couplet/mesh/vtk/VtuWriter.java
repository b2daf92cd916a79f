package couplet.mesh.vtk;

import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Snapshot;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.Deflater;

/** Writes a snapshot as a VTK unstructured grid: well-formed XML with zlib-compressed arrays. */
public final class VtuWriter {
  /** The bytes of an array that are compressed together. */
  private static final int BLOCK_BYTES = 1 << 20;

  private final OutputStream out;

  private VtuWriter(OutputStream out) {
    this.out = out;
  }

  /**
   * Writes or replaces a file. Points, and the vectors of a 2D grid, get three components.
   *
   * @throws UncheckedIOException if it cannot be written
   */
  public static void write(Snapshot snapshot, Path file) {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
      new VtuWriter(out).document(PortableCells.of(snapshot));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file, e);
    }
  }

  private void document(Snapshot snapshot) throws IOException {
    Grid grid = snapshot.grid();

    text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    text(
        "<VTKFile type=\"UnstructuredGrid\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\""
            + " compressor=\"vtkZLibDataCompressor\">\n<UnstructuredGrid>\n");
    text(
        "<Piece NumberOfPoints=\""
            + grid.pointCount()
            + "\" NumberOfCells=\""
            + grid.cellCount()
            + "\">\n<PointData>\n");
    for (Snapshot.Field field : snapshot.fields()) {
      if (field.values().length != grid.pointCount() * field.components()) {
        throw new IllegalArgumentException("field " + field.name() + " does not fit its grid");
      }
      boolean planeVector = field.components() == 2 && grid.dimension() == 2;
      doubles(
          field.name(), field.values(), field.components(), planeVector ? 3 : field.components());
    }
    text("</PointData>\n<Points>\n");
    doubles("Points", grid.coordinates(), grid.dimension(), 3);
    text("</Points>\n<Cells>\n");
    cells(grid);
    text("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

  private void cells(Grid grid) throws IOException {
    ByteBuffer connectivity =
        buffer(Arrays.stream(grid.cells()).mapToInt(nodes -> nodes.length).sum(), Integer.BYTES);
    ByteBuffer offsets = buffer(grid.cellCount(), Integer.BYTES);
    ByteBuffer types = buffer(grid.cellCount(), 1);
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      for (int node : vtkNodes(grid.types()[cell], grid.cells()[cell])) {
        connectivity.putInt(node);
      }
      offsets.putInt(connectivity.position() / Integer.BYTES);
      types.put((byte) vtkType(grid.types()[cell]));
    }
    array("Int32", "connectivity", 1, connectivity);
    array("Int32", "offsets", 1, offsets);
    array("UInt8", "types", 1, types);
  }

  /**
   * In file version 1.0, the last that meshio reads, a Lagrange hexahedron has two edges swapped.
   */
  private static int[] vtkNodes(CellType type, int[] nodes) {
    if (type != CellType.HEX27) {
      return nodes;
    }
    int[] swapped = nodes.clone();
    swapped[18] = nodes[19];
    swapped[19] = nodes[18];
    return swapped;
  }

  private static int vtkType(CellType type) {
    return switch (type) {
      case POINT -> 1;
      case LINE2 -> 3;
      case TRI3 -> 5;
      case QUAD4 -> 9;
      case TET4 -> 10;
      case HEX8 -> 12;
      case LINE3 -> 21;
      case TRI6 -> 22;
      case QUAD8 -> 23;
      case TET10 -> 24;
      case HEX20 -> 25;
      case QUAD9 -> 28;
      // A Lagrange hexahedron. VTK 9.1 finds no volume in its triquadratic one, type 29.
      case HEX27 -> 72;
      // Lagrange wedges. VTK 9.1 finds a negative volume in type 13, and a wrong one in type 32.
      case WEDGE6, WEDGE18 -> 73;

      case PYRAMID5 -> 14;
      case WEDGE15, PYRAMID13, PYRAMID14 ->
          throw new IllegalArgumentException(type + " is not portable");
    };
  }

  private void doubles(String name, double[] values, int given, int written) throws IOException {
    int points = values.length / given;
    ByteBuffer bytes = buffer(points, written * Double.BYTES);
    for (int point = 0; point < points; point++) {
      for (int component = 0; component < written; component++) {
        bytes.putDouble(component < given ? values[point * given + component] : 0);
      }
    }
    array("Float64", name, written, bytes);
  }

  /**
   * The header holds the number of blocks, their size, that of a shorter last one, and each one's
   * compressed size.
   */
  private void array(String type, String name, int components, ByteBuffer bytes)
      throws IOException {
    int size = bytes.position();
    int blocks = (size + BLOCK_BYTES - 1) / BLOCK_BYTES;
    ByteBuffer header =
        buffer(3 + blocks, Long.BYTES)
            .putLong(blocks)
            .putLong(BLOCK_BYTES)
            .putLong(size % BLOCK_BYTES);
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    byte[] chunk = new byte[1 << 15];
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try {
      for (int start = 0; start < size; start += BLOCK_BYTES) {
        deflater.reset();
        deflater.setInput(bytes.array(), start, Math.min(BLOCK_BYTES, size - start));
        deflater.finish();
        while (!deflater.finished()) {
          compressed.write(chunk, 0, deflater.deflate(chunk));
        }
        header.putLong(deflater.getBytesWritten());
      }
    } finally {
      deflater.end();
    }
    text(
        "<DataArray type=\""
            + type
            + "\" Name="
            + Xml.quoted(name)
            + " NumberOfComponents=\""
            + components
            + "\" format=\"binary\">");
    out.write(Base64.getEncoder().encode(header.array()));
    out.write(Base64.getEncoder().encode(compressed.toByteArray()));
    text("</DataArray>\n");
  }

  private static ByteBuffer buffer(int count, int bytesEach) {
    return ByteBuffer.allocate(Math.multiplyExact(count, bytesEach)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void text(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
