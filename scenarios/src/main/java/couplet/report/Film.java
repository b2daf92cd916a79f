package couplet.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * One participant's frames for the page. A point is at {@code rest + drift + displacement}, where
 * the drift is zero unless the mesh moves by more than its field {@code displacement} says.
 */
final class Film {
  /** Values are 0 to this, from lowest to highest. The next one stands for "not finite". */
  private static final int LEVELS = 65_534;

  private static final double ROUND_OFF = 1e-12;

  private final String name;
  private final VtuFile first;
  private final double[][] rest;
  private final JsonArray frames = new JsonArray();

  Film(String name, VtuFile first) {
    this.name = name;
    this.first = first;
    rest = rest(first, first.fields());
  }

  /** About the number of 16-bit values that each frame takes. */
  long frameSize() {
    return (long) first.points()
            * first.fields().values().stream()
                .mapToInt(field -> field.length == 3 ? 2 : field.length)
                .sum()
        + 100;
  }

  /** The same for what is stored once. */
  long gridSize() {
    return 8L * first.points()
        + first.bytes("connectivity").length / 2
        + first.bytes("offsets").length / 2;
  }

  void add(double time, VtuFile frame) throws IOException {
    if (frame.points() != first.points()
        || !Arrays.equals(frame.bytes("connectivity"), first.bytes("connectivity"))) {
      throw new IOException("its mesh is not that of the other frames");
    }
    Map<String, double[][]> values = frame.fields();
    JsonArray fields = new JsonArray();
    values.forEach(
        (field, components) -> {
          JsonObject json = new JsonObject();
          json.addProperty("name", field);
          json.add("components", quantised(components));
          fields.add(json);
        });
    double[][] drift = rest(frame, values);
    for (int axis = 0; axis < 2; axis++) {
      double noise = ROUND_OFF * Arrays.stream(rest[axis]).map(Math::abs).max().orElse(0);
      for (int point = 0; point < drift[axis].length; point++) {
        double shift = drift[axis][point] - rest[axis][point];
        drift[axis][point] = Math.abs(shift) > noise ? shift : 0;
      }
    }
    JsonObject json = new JsonObject();
    json.addProperty("time", time);
    json.add("drift", quantised(drift));
    json.add("fields", fields);
    frames.add(json);
  }

  private static double[][] rest(VtuFile frame, Map<String, double[][]> fields) {
    double[][] points = Arrays.copyOf(frame.coordinates(), 2);
    double[][] displacement = fields.getOrDefault("displacement", new double[0][]);
    int axes = displacement.length > 1 && frame.dimension() == 2 ? 2 : 0;
    for (int axis = 0; axis < axes; axis++) {
      for (int point = 0; point < points[axis].length; point++) {
        points[axis][point] -= displacement[axis][point];
      }
    }
    return points;
  }

  private static JsonArray quantised(double[][] components) {
    JsonArray all = new JsonArray();
    for (double[] values : components) {
      double low = Double.MAX_VALUE;
      double high = -Double.MAX_VALUE;
      boolean finite = true;
      for (double value : values) {
        if (Double.isFinite(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        } else {
          finite = false;
        }
      }
      JsonObject json = new JsonObject();
      json.addProperty("low", low <= high ? low : 0);
      json.addProperty("high", low <= high ? high : 0);
      if (low < high || !finite) {
        ByteBuffer levels = VtuFile.little(new byte[values.length * Short.BYTES]);
        for (double value : values) {
          levels.putShort(
              (short)
                  (Double.isFinite(value)
                      ? Math.round((value - low) / (high - low) * LEVELS)
                      : LEVELS + 1));
        }
        json.addProperty("levels", text(levels.array()));
      }
      all.add(json);
    }
    return all;
  }

  JsonObject json() {
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.addProperty("dimension", first.dimension());
    for (String array : List.of("connectivity", "offsets", "types")) {
      json.addProperty(array, text(first.bytes(array)));
    }
    for (int axis = 0; axis < 2; axis++) {
      ByteBuffer bytes = VtuFile.little(new byte[rest[axis].length * Double.BYTES]);
      bytes.asDoubleBuffer().put(rest[axis]);
      json.addProperty(axis == 0 ? "x" : "y", text(bytes.array()));
    }
    json.add("frames", frames);
    return json;
  }

  /** The URL alphabet without padding has nothing that JSON would escape. */
  private static String text(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
