package couplet.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.participant.InputException;
import couplet.participant.Shape;
import java.util.List;
import org.junit.jupiter.api.Test;

class PluginsTest {
  private record Own(String name) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static List<Object> join(List<Object> builtIn, Object... found) {
    return List.copyOf(Plugins.join(builtIn, List.of(found), Object::toString).values());
  }

  @Test
  void builtInOnesComeFirstAndTheOthersByName() {
    assertThat(join(List.of("z", "a"), new Own("n"), new Own("m")))
        .containsExactly("z", "a", new Own("m"), new Own("n"));
  }

  /** A shape stands in for a type that the service loader finds in the solvers' jar. */
  @Test
  void aUsersOwnHidesABuiltInOneWhereverItLiesOnTheClassPath() {
    Own line = new Own("LINE");
    assertThat(join(List.of("LINE"), line)).containsExactly(line);
    assertThat(join(List.of(), Shape.LINE, line)).containsExactly(line);
    assertThat(join(List.of(), line, Shape.LINE)).containsExactly(line);
  }

  @Test
  void twoOfAUsersWithOneNameAreRefused() {
    assertThatThrownBy(() -> join(List.of(), new Own("same"), new Own("same")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("are both named \"same\"");
  }
}
