package couplet.cli;

import static couplet.cli.RunFolders.assertSameResults;
import static couplet.cli.RunFolders.succeed;
import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.fluid.FluidType;
import couplet.run.RunResult;
import couplet.testkit.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class RecoveredFlapTest {
  @TempDir Path root;

  @ParameterizedTest
  @EnumSource
  void losingTheSolidAndThenTheFluidLeavesTheSameBytes(TinyFlap flap) throws IOException {
    Path whole = root.resolve("whole");
    Path hit = root.resolve("hit");
    succeed(flap.run(whole, "time.end=0.8"));
    Fault crash = Fault.throwing(() -> new IllegalStateException("crash")).once();
    RunResult result =
        Couplet.scenario(whole.resolve("scenario.conf"))
            .type(crash.atTime(0.1).in("solid"))
            .type(crash.atTime(0.6).in(new FluidType()))
            .threads(2)
            .out(hit)
            .run();
    assertThat(result.recoveries()).as(result.message()).isEqualTo(2);
    Path summary = hit.resolve("summary.json");
    Files.writeString(
        summary, Files.readString(summary).replace("\"recoveries\": 2", "\"recoveries\": 0"));
    assertSameResults(hit, whole);
  }
}
