package couplet.coupling;

import couplet.participant.Key;
import couplet.participant.Settings;
import java.util.List;

/**
 * What {@code coupling.accelerator.type} names. {@link java.util.ServiceLoader} finds a user's own.
 */
public interface AcceleratorType {
  /** The value of {@code type}. */
  String name();

  /** Its keys in {@code coupling.accelerator}. Those of other types are ignored. */
  List<Key<?>> keys();

  /** Builds an accelerator that knows nothing yet. */
  Accelerator create(Settings settings);
}
