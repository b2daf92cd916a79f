package couplet.wire;

import com.google.protobuf.ByteString;
import couplet.participant.CellType;
import couplet.participant.Grid;
import couplet.participant.Port;
import couplet.participant.Snapshot;
import couplet.proto.v1.FieldData;
import couplet.proto.v1.GridData;
import couplet.proto.v1.PortData;
import couplet.proto.v1.SnapshotData;
import java.util.Arrays;
import java.util.List;

/** Grids, and what lies on them, to and from their messages. */
public final class GridCodec {
  private GridCodec() {}

  public static GridData encode(Grid grid) {
    List<CellType> occurring = Arrays.stream(grid.types()).distinct().toList();
    byte[] types = new byte[grid.cellCount()];
    for (int cell = 0; cell < types.length; cell++) {
      types[cell] = (byte) occurring.indexOf(grid.types()[cell]);
    }
    return GridData.newBuilder()
        .setDimension(grid.dimension())
        .setCoordinates(Bytes.of(grid.coordinates()))
        .addAllTypeNames(occurring.stream().map(CellType::name).toList())
        .setTypes(ByteString.copyFrom(types))
        .setCells(Bytes.of(Arrays.stream(grid.cells()).flatMapToInt(Arrays::stream).toArray()))
        .build();
  }

  public static Grid decode(GridData data) {
    List<CellType> occurring = data.getTypeNamesList().stream().map(CellType::valueOf).toList();
    int[] points = Bytes.integers(data.getCells());
    CellType[] types = new CellType[data.getTypes().size()];
    int[][] cells = new int[types.length][];
    int offset = 0;
    for (int cell = 0; cell < types.length; cell++) {
      types[cell] = occurring.get(data.getTypes().byteAt(cell));
      cells[cell] = Arrays.copyOfRange(points, offset, offset + types[cell].nodeCount());
      offset += cells[cell].length;
    }
    return new Grid(data.getDimension(), Bytes.doubles(data.getCoordinates()), types, cells);
  }

  public static PortData encode(Port port) {
    return PortData.newBuilder()
        .setName(port.name())
        .setInput(port.direction() == Port.Direction.INPUT)
        .setConservative(port.kind() == Port.Kind.CONSERVATIVE)
        .setComponents(port.components())
        .setGrid(encode(port.grid()))
        .build();
  }

  public static Port decode(PortData data) {
    return new Port(
        data.getName(),
        data.getInput() ? Port.Direction.INPUT : Port.Direction.OUTPUT,
        data.getConservative() ? Port.Kind.CONSERVATIVE : Port.Kind.CONSISTENT,
        data.getComponents(),
        decode(data.getGrid()));
  }

  public static SnapshotData encode(Snapshot snapshot) {
    SnapshotData.Builder data = SnapshotData.newBuilder().setGrid(encode(snapshot.grid()));
    for (Snapshot.Field field : snapshot.fields()) {
      data.addFields(
          FieldData.newBuilder()
              .setName(field.name())
              .setComponents(field.components())
              .setValues(Bytes.of(field.values())));
    }
    return data.build();
  }

  public static Snapshot decode(SnapshotData data) {
    return new Snapshot(
        decode(data.getGrid()),
        data.getFieldsList().stream()
            .map(
                field ->
                    new Snapshot.Field(
                        field.getName(), field.getComponents(), Bytes.doubles(field.getValues())))
            .toList());
  }
}
