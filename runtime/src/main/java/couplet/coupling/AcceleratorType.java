package couplet.coupling;

import static org.apiguardian.api.API.Status.STABLE;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;
import org.apiguardian.api.API;

/**
 * What {@code coupling.accelerator.type} names. {@link java.util.ServiceLoader} finds a user's own.
 */
@API(status = STABLE)
public interface AcceleratorType {
  /** The value of {@code type}. */
  String name();

  /** Its keys in {@code coupling.accelerator}. Those of other types are ignored. */
  List<Key<?>> keys();

  /** Builds an accelerator that knows nothing yet. */
  Accelerator create(Settings settings);
}
