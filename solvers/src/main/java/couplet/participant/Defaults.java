package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import org.apiguardian.api.API;

/**
 * The editions of Couplet's defaults. A run stores its edition with its scenario, so that a later
 * release goes on with the methods that the run began with.
 */
@API(status = INTERNAL)
public final class Defaults {
  /** That of release 0.1.0, whose runs name none. */
  public static final int FIRST = 1;

  /** That of a new run. */
  public static final int LATEST = 2;

  /** Its key in the root block. */
  public static final Key<Integer> KEY =
      Key.count("defaults", FIRST)
          .doc(
              "The edition of Couplet's defaults: the latest for a new run. A run's stored scenario names its own, and goes on with it.");

  private Defaults() {}

  /**
   * The edition of the scenario that holds a block.
   *
   * @throws InputException if it is that of a later release
   */
  public static int of(Settings block) {
    Settings root = new Settings(block.block().scope().root());
    int edition = root.find(KEY).orElse(LATEST);
    if (edition > LATEST) {
      throw root.error(
          KEY,
          "defaults is "
              + edition
              + ", but this release knows the editions up to "
              + LATEST
              + ". Use the release that wrote the scenario, or remove the key.");
    }
    return edition;
  }

  /** Whether the scenario that holds a block asks for the methods of the first release. */
  public static boolean first(Settings block) {
    return of(block) == FIRST;
  }
}
