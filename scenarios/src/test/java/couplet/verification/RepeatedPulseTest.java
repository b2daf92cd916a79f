package couplet.verification;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.run.RunResult;
import org.junit.jupiter.api.Test;

class RepeatedPulseTest {
  /** Each of the 20 pulses gives a free mass of 1 kg an impulse of 1 N s. */
  @Test
  void errorControlStepsOverNoPulseOfATable() {
    RunResult result =
        Couplet.text(
                """
        participants.m { type = mass-spring, mass = 1, stiffness = 0, force { table = a.csv, period = 1 } }
        time { end = 20, adaptive.tolerance = 1e-4 }
        probes.v { participant = m, field = velocity }
        """,
                path -> "0,0\n0.40,0\n0.41,100\n0.42,0".getBytes(UTF_8))
            .threads(1)
            .run();
    assertThat(result.last("v")).isCloseTo(20, withinPercentage(0.1));
  }
}
