package couplet.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import couplet.model.TubeFlowType;
import couplet.model.TubeRingsType;
import couplet.model.TubeShellType;
import couplet.participant.NumericalException;
import couplet.participant.Snapshot;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrialSnapshotTest {
  private static final String AXIS = "length = 2, diameter = 1, cells = 4";
  private static final String WALL = "thickness = 0.2, youngs-modulus = 30";

  private static double[] field(Snapshot snapshot, String name) {
    return snapshot.fields().stream()
        .filter(own -> own.name().equals(name))
        .findFirst()
        .orElseThrow()
        .values();
  }

  private static Snapshot failure(Plan plan) {
    Rig rig = plan.start().stepTo(0.1);
    assertThatThrownBy(() -> rig.stepTo(1)).isInstanceOf(NumericalException.class);
    return rig.participant().trialSnapshot().orElseThrow();
  }

  private static Plan tube(String area) {
    return Plan.meshless(
            new TubeFlowType(), AXIS, "density = 1, inlet.velocity = t, outlet.pressure = 0")
        .reads("area", area);
  }

  @Test
  void invertedMeshIsShownInverted() {
    Plan plan =
        Plan.fluid(
                Grids.square(2),
                "density = 1, dynamic-viscosity = 1, integrator = generalised-alpha, boundaries.left.no-slip = true")
            .reads("mesh-displacement", "[\"-3 * x * t\", 0]");
    assertThat(failure(plan).grid().coordinates())
        .containsExactly(
            Field.of("[\"-2 * x\", \"y\"]").on(plan.start().nodes(), 0), within(1e-14));
  }

  @Test
  void tubesShowWhatBrokeThem() {
    assertThat(field(failure(tube("[\"1 - 2 * t\"]")), "area")).containsOnly(-1);
    assertThat(
            field(
                failure(
                    Plan.meshless(new TubeRingsType(), AXIS, WALL)
                        .reads("pressure", "[\"20 * t\"]")),
                "pressure"))
        .containsOnly(20);
  }

  @Test
  void trialShowsWhatACommitThenKeeps() {
    List<Map.Entry<String, Plan>> plans =
        List.of(
            Map.entry(
                "velocity",
                Plan.fluid(
                    Grids.square(2),
                    "density = 1, dynamic-viscosity = 1, integrator = generalised-alpha, boundaries.left.velocity = [t, 0]")),
            Map.entry(
                "velocity",
                Plan.solid(
                    Grids.square(1),
                    "material { law = linear-elastic, density = 1, youngs-modulus = 1, poissons-ratio = 0 }",
                    "boundaries.left.displacement = [t, 0]")),
            Map.entry(
                "temperature",
                Plan.transport(
                    Grids.square(1),
                    "density = 1, heat-capacity = 1, conductivity = 1, source = 1")),
            Map.entry("velocity", tube("[1]")),
            Map.entry(
                "velocity",
                Plan.meshless(new TubeShellType(), AXIS, WALL, "density = 3, poissons-ratio = 0")
                    .reads("pressure", "[1]")));
    for (Map.Entry<String, Plan> plan : plans) {
      Rig rig = plan.getValue().start().stepTo(0.1);
      rig.estimate(0.1);
      double[] shown = field(rig.participant().trialSnapshot().orElseThrow(), plan.getKey());
      assertThat(shown).isNotEqualTo(rig.nodal(plan.getKey()));
      rig.participant().commit();
      assertThat(shown).isEqualTo(rig.nodal(plan.getKey()));
    }
  }
}
