package couplet.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import couplet.Couplet;
import couplet.linalg.SparseMatrix;
import couplet.mapping.Mapping;
import couplet.mapping.Mappings;
import couplet.participant.Grid;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.run.RunResult;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A channel flow that bends a wall, with 5 cells against 7 between them. */
public class NonMatchingTest {
  private static final String CHANNEL =
      """
      participants.fluid {
        type = navier-stokes, density = 1, dynamic-viscosity = 0.1
        mesh.box { from = [0, 0], to = [1, 1], cells = [5, 3] }
        boundaries { left.velocity = ["4 * y * (1 - y)", 0], top.velocity = [0, 0], right.pressure = 2 }
      }
      participants.grid { type = mesh-motion, moves = fluid }
      participants.wall {
        type = solid
        mesh.box { from = [0, -0.1], to = [1, 0], cells = [7, 1] }
        material { density = 2, youngs-modulus = 400, poissons-ratio = 0.3 }
        boundaries { left.displacement = [0, 0], right.displacement = [0, 0] }
      }
      interfaces.wet {
        type = fluid-structure
        fluid { participant = fluid, boundary = bottom }
        structure { participant = wall, boundary = top }
      }
      probes.wall { participant = wall, field = displacement, at = [0.5, 0] }
      probes.force { participant = fluid, field = force, on = bottom }
      coupling.tolerance = 1e-9
      time.steady = true
      """;

  /** A user's mapping: a multiple of the projection. */
  public record Scaled(double factor) implements Mapping {
    private static final Key<Double> FACTOR = Key.number("factor").required();

    public Scaled() {
      this(0);
    }

    @Override
    public String name() {
      return "scaled";
    }

    @Override
    public List<Key<?>> keys() {
      return List.of(FACTOR);
    }

    @Override
    public Mapping configured(Settings block) {
      return new Scaled(block.get(FACTOR));
    }

    @Override
    public SparseMatrix weights(Grid source, Grid target) {
      return Objects.requireNonNull(Mappings.all().get("projection"))
          .weights(source, target)
          .scaled(factor);
    }
  }

  private static Couplet channel(String mapping) {
    return Couplet.text(CHANNEL).threads(1).set("interfaces.wet.mapping", mapping);
  }

  private static RunResult completed(Couplet scenario) {
    RunResult result = scenario.run();
    assertThat(result.status()).as(result.message()).isEqualTo(RunResult.Status.COMPLETED);
    return result;
  }

  @ParameterizedTest
  @CsvSource({"mortar, source", "mortar, target", "projection, source", "rbf, source"})
  void allSchemesAgreeAndComeNearMatchingMeshes(String mapping, String master) {
    RunResult partitioned = completed(channel(mapping).set("interfaces.wet.master", master));
    RunResult matching =
        completed(channel("matching").set("participants.fluid.mesh.box.cells", List.of(7, 3)));
    assertThat(partitioned.last("wall.y"))
        .isLessThan(-0.05)
        .isCloseTo(matching.last("wall.y"), withinPercentage(2));
    for (String solver : List.of("direct", "krylov")) {
      RunResult monolithic =
          completed(
              channel(mapping)
                  .set("interfaces.wet.master", master)
                  .set("coupling.scheme", "monolithic")
                  .set("coupling.linear-solver", solver));
      for (String column : List.of("wall.y", "force.x", "force.y")) {
        assertThat(monolithic.last(column))
            .as("%s, %s", solver, column)
            .isCloseTo(partitioned.last(column), withinPercentage(1e-4));
      }
    }
  }

  @Test
  void withoutAMappingTheChoicesAreNamed() {
    assertThatThrownBy(Couplet.text(CHANNEL)::run)
        .hasMessageContainingAll("mortar", "nearest", "projection", "rbf");
  }

  @Test
  void aUsersMappingIsFoundWithItsKeysAndChecked(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Mapping.class.getName()), Scaled.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
      thread.setContextClassLoader(loader);
      assertThat(Mappings.names()).contains("scaled");
      assertThat(completed(channel("scaled").set("interfaces.wet.factor", 1)).last("wall.y"))
          .isEqualTo(completed(channel("projection")).last("wall.y"));
      assertThatThrownBy(channel("scaled")::run).hasMessageContaining("missing the key \"factor\"");
      assertThatThrownBy(channel("scaled").set("interfaces.wet.factor", 2)::run)
          .hasMessageContaining("must sum to 1");
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
