package couplet.mapping;

import couplet.linalg.SparseMatrix;
import couplet.participant.InputException;
import couplet.participant.Port;
import java.util.Optional;

/** How the two sides of an exchange fit each other, beyond what their mapping asks of them. */
public final class Fit {
  private Fit() {}

  /**
   * The weights from one participant's port to another's. Doubts become warnings about the
   * interface.
   *
   * @throws InputException if the grids do not fit
   */
  public static SparseMatrix weights(
      Mapping mapping,
      String sender,
      Port output,
      String receiver,
      Port input,
      WeightsCache known) {
    Optional<Coverage> coverage = Coverage.of(sender, output.grid(), receiver, input.grid());
    SparseMatrix weights;
    try {
      weights = known.between(mapping, output, input);
    } catch (InputException misfit) {
      throw new InputException(
          misfit.getMessage() + coverage.map(Coverage::diagnosis).orElse(""), misfit);
    }
    if (mapping instanceof DeclaredMapping declared && coverage.isPresent()) {
      coverage.get().check(declared.block());
      if (output.kind() == Port.Kind.CONSERVATIVE
          && output.components() == output.grid().dimension()) {
        FalseLoad.check(
            declared,
            Footprint.of(sender, output.grid()),
            Footprint.of(receiver, input.grid()),
            weights);
      }
    }
    return weights;
  }
}
