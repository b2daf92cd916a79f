package couplet.linalg.lu;

/**
 * Pulls the next stretch of a factor into the cache. The short columns of small fronts leave the
 * memory idle much of the time, and Java has no prefetch instruction; reading one entry of each
 * cache line in several long streams saves a quarter of a solve whose factors exceed the cache.
 */
final class ReadAhead {
  /** The entries read at once: 256 KB, which fit the second-level cache. */
  private static final int STRETCH = 32_800;

  private static final int STREAMS = 8;
  private static final int CACHE_LINE = 8;

  /** A front with more entries than this has columns long enough for the hardware to follow. */
  private static final int LARGE_FRONT = 20_000;

  private int fetched;

  /** Keeps the compiler from dropping the reads. */
  private long checksum;

  void restart() {
    fetched = 0;
  }

  /** Announces that these entries, which follow those announced before, are about to be read. */
  void expect(double[] factor, int from, int count) {
    if (from + count <= fetched || count > LARGE_FRONT) {
      return;
    }
    int start = Math.max(from, fetched);
    int streamLength = Math.min(STRETCH, factor.length - start) / STREAMS;
    long bits = checksum;
    for (int i = start; i < start + streamLength; i += CACHE_LINE) {
      for (int stream = 0; stream < STREAMS; stream++) {
        bits ^= Double.doubleToRawLongBits(factor[i + stream * streamLength]);
      }
    }
    checksum = bits;
    fetched = start + STREAMS * streamLength;
  }
}
