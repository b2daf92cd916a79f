package couplet.external;

import com.google.protobuf.ByteString;
import couplet.participant.CellType;
import couplet.participant.ErrorEstimate;
import couplet.participant.Port;
import couplet.participant.Sample;
import couplet.participant.Snapshot;
import couplet.proto.v1.EstimateData;
import couplet.proto.v1.FieldData;
import couplet.proto.v1.FromProgram;
import couplet.proto.v1.GridData;
import couplet.proto.v1.PortData;
import couplet.proto.v1.PortSamples;
import couplet.proto.v1.ProgramDescription;
import couplet.proto.v1.SampleData;
import couplet.proto.v1.SavedArray;
import couplet.wire.Bytes;
import couplet.wire.GridCodec;
import couplet.wire.StateCodec;
import couplet.wire.StepCodec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;

/** Decodes a program's answers. The codecs trust their input, so all is checked first. */
final class Answers {
  private static final List<String> CELL_TYPES =
      Arrays.stream(CellType.values()).map(CellType::name).toList();

  private final Function<String, RuntimeException> broken;

  /** Takes what makes the error, given what the program did. */
  Answers(Function<String, RuntimeException> broken) {
    this.broken = broken;
  }

  List<Port> ports(FromProgram reply) {
    ProgramDescription description = reply.getDescription();
    if (!reply.hasDescription() || description.getUnknowns() < 0) {
      throw broken.apply("gave no sound description of itself");
    }
    List<Port> ports = new ArrayList<>();
    for (PortData data : description.getPortsList()) {
      String what = "its port \"" + data.getName() + "\"";
      checkGrid(what, data.getGrid());
      if (data.getComponents() < 1) {
        throw broken.apply("gave " + what + " no components");
      }
      Port port = GridCodec.decode(data);
      if (ports.stream()
          .anyMatch(
              other -> other.direction() == port.direction() && other.name().equals(port.name()))) {
        throw broken.apply("described " + what + " twice");
      }
      ports.add(port);
    }
    return ports;
  }

  /** The samples of these ports. Others are left out. */
  SortedMap<String, List<Sample>> outputs(FromProgram reply, List<Port> ports, boolean all) {
    List<PortSamples> wanted = new ArrayList<>();
    for (Port port : ports) {
      String what = "its output \"" + port.name() + "\"";
      Optional<PortSamples> given =
          reply.getOutputsList().stream()
              .filter(data -> data.getPort().equals(port.name()) && data.getSamplesCount() > 0)
              .findFirst();
      if (given.isPresent()) {
        for (SampleData sample : given.get().getSamplesList()) {
          checkCount(what, sample.getValues(), port.size());
        }
        wanted.add(given.get());
      } else if (all) {
        throw broken.apply("gave no values for " + what);
      }
    }
    return StepCodec.decode(wanted);
  }

  SortedMap<String, double[]> state(FromProgram reply) {
    for (SavedArray array : reply.getStateList()) {
      count("its saved array \"" + array.getName() + "\"", array.getValues());
    }
    return StateCodec.decode(reply.getStateList());
  }

  List<ErrorEstimate> estimates(FromProgram reply) {
    for (EstimateData one : reply.getEstimatesList()) {
      if (one.getError() < 0 || one.getSize() <= 0 || one.getOrder() < 1) {
        throw broken.apply(
            "gave "
                + StepCodec.decode(one)
                + ", but the error must be 0 or more, and the size and the order above 0");
      }
    }
    return reply.getEstimatesList().stream().map(StepCodec::decode).toList();
  }

  Optional<Snapshot> snapshot(FromProgram reply) {
    if (!reply.hasSnapshot()) {
      return Optional.empty();
    }
    long points = checkGrid("its snapshot", reply.getSnapshot().getGrid());
    for (FieldData field : reply.getSnapshot().getFieldsList()) {
      String what = "its field \"" + field.getName() + "\"";
      if (field.getComponents() < 1) {
        throw broken.apply("gave " + what + " no components");
      }
      checkCount(what, field.getValues(), points * field.getComponents());
    }
    return Optional.of(GridCodec.decode(reply.getSnapshot()));
  }

  /** Gives the number of points. */
  private int checkGrid(String owner, GridData grid) {
    String what = "the grid of " + owner;
    int dimension = grid.getDimension();
    int coordinates = count(what, grid.getCoordinates());
    if (dimension < 1 || dimension > 3 || coordinates == 0 || coordinates % dimension != 0) {
      throw broken.apply(
          "gave "
              + what
              + " "
              + coordinates
              + " coordinates in "
              + dimension
              + " dimensions, but it needs whole points in 1, 2 or 3");
    }
    if (!Arrays.stream(Bytes.doubles(grid.getCoordinates())).allMatch(Double::isFinite)) {
      throw broken.apply("gave " + what + " a coordinate that is not finite");
    }
    if (!CELL_TYPES.containsAll(grid.getTypeNamesList())) {
      throw broken.apply(
          "gave "
              + what
              + " the cell types "
              + grid.getTypeNamesList()
              + ", but there are only "
              + CELL_TYPES);
    }
    long nodes = 0;
    for (byte type : grid.getTypes()) {
      if (type < 0 || type >= grid.getTypeNamesCount()) {
        throw broken.apply("gave " + what + " a cell of type " + type + ", which has no name");
      }
      nodes += CellType.valueOf(grid.getTypeNames(type)).nodeCount();
    }
    int points = coordinates / dimension;
    if (grid.getCells().size() != nodes * Integer.BYTES
        || Arrays.stream(Bytes.integers(grid.getCells()))
            .anyMatch(point -> point < 0 || point >= points)) {
      throw broken.apply(
          "gave "
              + what
              + " wrong cells: their types call for "
              + nodes
              + " point numbers, each from 0 to "
              + (points - 1));
    }
    return points;
  }

  private void checkCount(String what, ByteString values, long expected) {
    int count = count(what, values);
    if (count != expected) {
      throw broken.apply("gave " + count + " values for " + what + ", in place of " + expected);
    }
  }

  private int count(String what, ByteString values) {
    if (values.size() % Double.BYTES != 0) {
      throw broken.apply("gave " + values.size() + " bytes for " + what + ", but a value has 8");
    }
    return values.size() / Double.BYTES;
  }
}
