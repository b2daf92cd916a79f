package couplet.wire;

import couplet.proto.v1.SavedArray;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Saved states as messages, bit for bit. */
public final class StateCodec {
  private StateCodec() {}

  public static List<SavedArray> encode(SortedMap<String, double[]> state) {
    return state.entrySet().stream()
        .map(
            entry ->
                SavedArray.newBuilder()
                    .setName(entry.getKey())
                    .setValues(Bytes.of(entry.getValue()))
                    .build())
        .toList();
  }

  public static SortedMap<String, double[]> decode(List<SavedArray> arrays) {
    SortedMap<String, double[]> state = new TreeMap<>();
    arrays.forEach(array -> state.put(array.getName(), Bytes.doubles(array.getValues())));
    return state;
  }
}
