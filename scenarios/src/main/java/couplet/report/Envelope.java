package couplet.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;

/**
 * A history in bounded memory. It keeps the first and last sample, and the lowest and highest of
 * each bucket of neighbours, so a plot loses no peak. When the buckets run out, pairs merge.
 */
final class Envelope {
  private static final int MOST_BUCKETS = 2048;
  private static final int FEWEST_BUCKETS = 16;
  private static final int BUCKETS_OF_A_TABLE = 40_000;

  private record Sample(long index, double time, double value) {}

  private record Bucket(Sample low, Sample high) {
    Bucket with(Bucket later) {
      return new Bucket(
          later.low.value() < low.value() ? later.low : low,
          later.high.value() > high.value() ? later.high : high);
    }
  }

  private final int capacity;
  private final List<Bucket> buckets = new ArrayList<>();
  private Sample first = new Sample(0, 0, 0);
  private Sample last = first;
  private long width = 1;
  private long count;
  private long notFinite;

  /** One of several histories that share a budget. */
  Envelope(int histories) {
    capacity =
        Math.max(FEWEST_BUCKETS, Math.min(MOST_BUCKETS, BUCKETS_OF_A_TABLE / histories / 2 * 2));
  }

  void add(double time, double value) {
    if (!Double.isFinite(time) || !Double.isFinite(value)) {
      notFinite++;
      return;
    }
    last = new Sample(count, time, value);
    if (count == 0) {
      first = last;
    }
    if (count == width * capacity) {
      for (int i = 0; i < capacity / 2; i++) {
        buckets.set(i, buckets.get(2 * i).with(buckets.get(2 * i + 1)));
      }
      buckets.subList(capacity / 2, capacity).clear();
      width *= 2;
    }
    Bucket single = new Bucket(last, last);
    if (count++ % width == 0) {
      buckets.add(single);
    } else {
      buckets.set(buckets.size() - 1, buckets.get(buckets.size() - 1).with(single));
    }
  }

  JsonObject json(String name) {
    List<Sample> kept = new ArrayList<>(List.of(first));
    for (Bucket bucket : buckets) {
      boolean rises = bucket.low().index() < bucket.high().index();
      kept.add(rises ? bucket.low() : bucket.high());
      kept.add(rises ? bucket.high() : bucket.low());
    }
    kept.add(last);
    JsonArray times = new JsonArray();
    JsonArray values = new JsonArray();
    long previous = -1;
    for (Sample sample : kept) {
      if (previous < sample.index() && sample.index() < count) {
        times.add(sample.time());
        values.add(sample.value());
        previous = sample.index();
      }
    }
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.addProperty("count", count);
    json.addProperty("notFinite", notFinite);
    json.add("x", times);
    json.add("y", values);
    return json;
  }
}
