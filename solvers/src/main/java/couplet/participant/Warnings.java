package couplet.participant;

import static org.apiguardian.api.API.Status.INTERNAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.apiguardian.api.API;

/** The warnings of one run, to which any thread may add. The first one of each id stands. */
@API(status = INTERNAL)
public final class Warnings {
  private final SortedMap<String, Warning> byId = new ConcurrentSkipListMap<>();

  /** Adds one, unless its id is known. */
  public void add(Warning warning) {
    byId.putIfAbsent(warning.id(), warning);
  }

  /** All so far, in the order of their ids. */
  public List<Warning> all() {
    return List.copyOf(byId.values());
  }

  /** Those whose ids are not among the known ones, to which they are then added. */
  public List<Warning> beyond(Set<String> known) {
    List<Warning> fresh = new ArrayList<>();
    for (Warning warning : byId.values()) {
      if (known.add(warning.id())) {
        fresh.add(warning);
      }
    }
    return fresh;
  }
}
