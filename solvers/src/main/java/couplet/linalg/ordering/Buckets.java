package couplet.linalg.ordering;

import java.util.Arrays;

/**
 * Items sorted by a key: bucket b holds the members from start[b] up to start[b + 1], ascending.
 */
public record Buckets(int[] start, int[] members) {
  /** Sorts the items 0, 1, ... by their keys. An item with a negative key is left out. */
  public static Buckets of(int[] keys, int buckets) {
    int[] start = new int[buckets + 1];
    for (int key : keys) {
      if (key >= 0) {
        start[key + 1]++;
      }
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      start[bucket + 1] += start[bucket];
    }
    int[] next = start.clone();
    int[] members = new int[start[buckets]];
    for (int item = 0; item < keys.length; item++) {
      if (keys[item] >= 0) {
        members[next[keys[item]]++] = item;
      }
    }
    return new Buckets(start, members);
  }

  public int count() {
    return start.length - 1;
  }

  public int size(int bucket) {
    return start[bucket + 1] - start[bucket];
  }

  public int[] get(int bucket) {
    return Arrays.copyOfRange(members, start[bucket], start[bucket + 1]);
  }
}
