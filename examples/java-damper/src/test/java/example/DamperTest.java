package example;

import couplet.Couplet;
import couplet.testkit.ParticipantContract;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class DamperTest {
  @Test
  void theDamperKeepsTheContract() {
    ParticipantContract.check(Couplet.scenario(Path.of("impact.conf")), "damper");
  }
}
