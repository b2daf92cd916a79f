package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import couplet.Couplet;
import couplet.run.RunResult;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three bodies meet at a point. The exact temperature is linear, so every mesh holds it. */
class HeatJunctionTest {
  private static final String BODIES =
      """
      parameters.exact = "300 + 10 * x + 20 * y"
      mesh {
        points { a0 = [0,0], b0 = [1,0], c0 = [2,0], a1 = [0,1], b1 = [1,1], c1 = [2,1], a2 = [0,2], b2 = [1,2], c2 = [2,2] }
        blocks = [
          { region = sw, corners = a0 b0 b1 a1, cells = [2,2] }, { region = se, corners = b0 c0 c1 b1, cells = [2,2] }
          { region = north, corners = a1 b1 b2 a2, cells = [2,2] }, { region = north, corners = b1 c1 c2 b2, cells = [2,2] }
        ]
        boundaries { rim = a0 b0 c0 c1 c2 b2 a2 a1 a0, ab = b0 b1, ca = a1 b1, bc = b1 c1 }
      }
      participants {
        a { type = transport, region = sw, conductivity = 1, boundaries.rim.temperature = exact }
        b { type = transport, region = se, conductivity = 1, boundaries.rim.temperature = exact }
        c { type = transport, region = north, conductivity = 1, boundaries.rim.temperature = exact }
      }
      time.steady = true
      probes {
        a { participant = a, field = temperature, at = [1, 1] }
        b { participant = b, field = temperature, at = [1, 1] }
        c { participant = c, field = temperature, at = [1, 1] }
        flow { participant = a, field = heat-flow, on = ab }
      }
      """;

  /** Each bit of the roles turns one interface round. At 0 and 7 each body is held by the next. */
  @ParameterizedTest
  @CsvSource({
    "0, monolithic",
    "1, monolithic",
    "2, monolithic",
    "3, monolithic",
    "4, monolithic",
    "5, monolithic",
    "6, monolithic",
    "7, monolithic",
    "0, implicit-serial",
    "4, implicit-serial",
    "6, implicit-parallel",
    "7, implicit-parallel"
  })
  void anyRolesGiveTheExactField(int roles, String scheme) {
    StringBuilder text = new StringBuilder(BODIES);
    List<String> seams = List.of("ab", "bc", "ca");
    for (int k = 0; k < seams.size(); k++) {
      String seam = seams.get(k);
      int held = roles >> k & 1;
      text.append(
          "interfaces.%1$s { type = conjugate-heat, takes-temperature { participant = %2$s, boundary = %1$s }, takes-heat-flow { participant = %3$s, boundary = %1$s } }\n"
              .formatted(seam, seam.charAt(held), seam.charAt(1 - held)));
    }
    RunResult result =
        Couplet.text(text.toString())
            .set("coupling.scheme", scheme)
            .set("mesh.simplices", roles % 2 == 1)
            .threads(1)
            .run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    for (String body : List.of("a", "b", "c")) {
      assertThat(result.last(body)).isCloseTo(330, within(0.01));
    }
    assertThat(result.last("flow")).isCloseTo(-10, within(0.01));
  }
}
