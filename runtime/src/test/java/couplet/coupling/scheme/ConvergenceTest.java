package couplet.coupling.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.coupling.exchange.PortId;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConvergenceTest {
  private static final Convergence RULE = new Convergence(1e-6);
  private static final PortId PORT = new PortId("a", "x");

  private static boolean reached(List<PortChange> changes) {
    ResidualHistory history = new ResidualHistory(RULE);
    history.add(changes);
    return history.converged();
  }

  @Test
  void valueThatPassesThroughZeroConvergesAtTheRoundOffOfItsPeak() {
    assertThat(reached(List.of(new PortChange(PORT, true, 1e-15, 1e-15, 1)))).isTrue();
    assertThat(reached(List.of(new PortChange(PORT, true, 1e-9, 1e-9, 1)))).isFalse();
  }

  @Test
  void otherPortsCountUnlessTheGuessCameBackUnchanged() {
    PortChange other = new PortChange(new PortId("b", "y"), false, 1, 1, 1);
    assertThat(reached(List.of(other, new PortChange(PORT, true, 0, 0, 0)))).isTrue();
    assertThat(reached(List.of(other, new PortChange(PORT, true, 1e-8, 1, 1)))).isFalse();
  }

  @Test
  void overflowAndNanDoNotPass() {
    assertThat(reached(List.of(new PortChange(PORT, true, 1, Double.POSITIVE_INFINITY, 1))))
        .isFalse();
    assertThat(reached(List.of(new PortChange(PORT, true, Double.NaN, 1, 1)))).isFalse();
  }
}
