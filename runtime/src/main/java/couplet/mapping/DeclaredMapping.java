package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/**
 * A built-in mapping with the block of its interface, about which {@link Fit} warns.
 *
 * @param method equal to that of another interface with the same keys
 */
record DeclaredMapping(Mapping method, Settings block) implements Mapping {
  /** The mapping itself, without its block. */
  static Mapping methodOf(Mapping mapping) {
    return mapping instanceof DeclaredMapping declared ? declared.method() : mapping;
  }

  @Override
  public String name() {
    return method.name();
  }

  @Override
  public List<Key<?>> keys() {
    return method.keys();
  }

  @Override
  public Mapping configured(Settings other) {
    return method.configured(other);
  }

  @Override
  public SparseMatrix weights(Grid source, Grid target) {
    return method.weights(source, target);
  }
}
