package couplet.actor;

import couplet.proto.v1.Stamp;
import java.util.HashSet;
import java.util.Set;

/** What the recorder has yet to write. Bounding it keeps a slow disk from filling the heap. */
final class Backlog {
  /** Few enough that a row is on disk soon after its step. */
  private static final int MOST_ROWS = 256;

  private static final int MOST_FRAMES = 2;

  private final Set<Stamp> rows = new HashSet<>();
  private final Set<Stamp> frames = new HashSet<>();

  /** A checkpoint counts as a frame. */
  void add(Stamp stamp, boolean frame) {
    rows.add(stamp);
    if (frame) {
      frames.add(stamp);
    }
  }

  void written(Stamp stamp) {
    rows.remove(stamp);
    frames.remove(stamp);
  }

  /** Whether the next step must wait. */
  boolean full() {
    return rows.size() >= MOST_ROWS || frames.size() > MOST_FRAMES;
  }
}
