package couplet;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnlinearisableTest {
  @ParameterizedTest
  @ValueSource(strings = {"direct", "krylov"})
  void blackBoxIsRefusedAsAMistakeInTheInput(String solver) {
    Couplet scenario =
        Toy.loop(call -> call.out(1))
            .set("coupling.scheme", "monolithic")
            .set("coupling.linear-solver", solver);
    assertThatThrownBy(scenario::run)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "participant \"", "cannot be linearised", "Use a partitioned scheme");
  }
}
