package couplet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.testkit.LambdaParticipant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BalanceTest {
  private static final String LEVER =
      """
      participants { load { type = load, points = [0, 1] }, spring { type = spring, points = [0, 1] } }
      interfaces.wet { type = fluid-structure, fluid { participant = load, boundary = "a,b" }, structure { participant = spring, boundary = "a,b" } }
      coupling { scheme = explicit-serial, predictor = constant }
      time { step = 1, end = 2 }
      """;

  /** Heat flows from 1 at x = 0 to 0 at x = 2 through a plate of conductivity 4 and height 1. */
  private static final String PLATE =
      """
      participants {
        a { type = transport, density = 1, heat-capacity = 1, conductivity = 4, boundaries.left.temperature = 1
            mesh.box { from = [0, 0], to = [1, 1], cells = [2, 3] } }
        b { type = transport, density = 1, heat-capacity = 1, conductivity = 4, boundaries.right.temperature = 0
            mesh.box { from = [1, 0], to = [2, 1], cells = [2, 2] } }
      }
      interfaces.cut { type = conjugate-heat, mapping = mortar
        takes-temperature { participant = a, boundary = right }, takes-heat-flow { participant = b, boundary = left } }
      coupling.tolerance = 1e-10
      time.steady = true
      """;

  @TempDir Path folder;

  /** The load of 3 at each of two points sees the spring's displacement of 1.5 a step late. */
  @Test
  void anExplicitSchemeShowsItsLagInTheWorkAlsoAcrossAResume() throws IOException {
    var load = LambdaParticipant.pointwise("load", displacement -> 3);
    var spring = LambdaParticipant.pointwise("spring", force -> force / 2);
    Couplet.text(LEVER).type(load).type(spring).set("time.end", 1).out(folder).run();
    Couplet.resume(folder).type(load).type(spring).set("time.end", 2).run();

    assertThat(Files.readAllLines(folder.resolve("balances.csv")))
        .containsExactly(
            "step,time,exchange,quantity,sent,received",
            "1,1.0,load to spring on a b,force,6.0,6.0",
            "1,1.0,load to spring on a b,force*displacement,0.0,9.0",
            "2,2.0,load to spring on a b,force,6.0,6.0",
            "2,2.0,load to spring on a b,force*displacement,9.0,9.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"implicit-serial", "monolithic"})
  void bothSidesOfACutSeeTheExactHeatFlow(String scheme) throws IOException {
    Couplet.text(PLATE).set("coupling.scheme", scheme).out(folder).run();

    List<String> row =
        List.of(Files.readAllLines(folder.resolve("balances.csv")).get(1).split(",", -1));
    assertThat(row.subList(2, 4)).containsExactly("a to b on left", "heat-flow");
    assertThat(row.subList(4, 6))
        .allSatisfy(cell -> assertThat(Double.parseDouble(cell)).isCloseTo(2, within(1e-8)));
  }
}
