package couplet.external;

import com.google.protobuf.ByteString;
import couplet.proto.v1.FromProgram;
import couplet.proto.v1.PortSamples;
import couplet.wire.Bytes;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a program shows of a state, by descriptions such as {@code output "u"}. It tells whether two
 * states are the same.
 */
record Readings(SortedMap<String, double[]> values) {
  static final String OUTPUT = "output ";

  /** The last sample of each output, also of those that no exchange needs. */
  static Readings ofOutputs(FromProgram reply) {
    SortedMap<String, double[]> values = new TreeMap<>();
    for (PortSamples port : reply.getOutputsList()) {
      if (port.getSamplesCount() > 0) {
        ByteString last = port.getSamples(port.getSamplesCount() - 1).getValues();
        if (last.size() % Double.BYTES == 0) {
          values.put(OUTPUT + "\"" + port.getPort() + "\"", Bytes.doubles(last));
        }
      }
    }
    return new Readings(values);
  }

  /**
   * Describes the first reading that both have, and that differs by more than a share of its
   * largest value.
   */
  Optional<String> differenceFrom(Readings earlier, double share) {
    for (Map.Entry<String, double[]> reading : values.entrySet()) {
      double[] now = reading.getValue();
      double[] then = earlier.values.getOrDefault(reading.getKey(), now);
      double size = Arrays.stream(then).filter(Double::isFinite).map(Math::abs).max().orElse(0);
      for (int i = 0; i < Math.min(now.length, then.length); i++) {
        if (Double.compare(now[i], then[i]) != 0 && !(Math.abs(now[i] - then[i]) <= share * size)) {
          return Optional.of(
              "its " + reading.getKey() + " is " + now[i] + " in place of " + then[i]);
        }
      }
    }
    return Optional.empty();
  }
}
