package couplet.mapping;

import static org.apiguardian.api.API.Status.STABLE;

import couplet.linalg.SparseMatrix;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A way to carry values from the points of one grid to those of another. It is immutable. The
 * runtime finds a user's own through {@link java.util.ServiceLoader}.
 */
@API(status = STABLE)
public interface Mapping {
  /** The value of {@code interfaces.NAME.mapping}. */
  String name();

  /** Its own keys, which stand beside {@code mapping} in the interface's block. */
  default List<Key<?>> keys() {
    return List.of();
  }

  /** This mapping with the values that an interface's block gives its keys. */
  default Mapping configured(Settings block) {
    return this;
  }

  /**
   * The consistent weights, with a row for each point of the target and a column for each point of
   * the source. Each row sums to one, and they apply to each component alike. Conservative data go
   * the other way, from the target to the source, by the transpose.
   *
   * @throws couplet.participant.InputException if the grids do not fit; the runtime adds the place,
   *     and says which port is the source
   */
  SparseMatrix weights(Grid source, Grid target);
}
