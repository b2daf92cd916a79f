package couplet.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * A flap in a channel on a few cells, in each way of coupling it. It swings back after about ten
 * steps.
 */
enum TinyFlap {
  PARTITIONED(),
  PARTITIONED_ADAPTIVE_MORTAR(Keys.ADAPTIVE, Keys.OWN_MESH, Keys.MORTAR),
  PARALLEL_IMVJ_MORTAR(
      "coupling.scheme=implicit-parallel",
      "coupling.accelerator.type=iqn-imvj",
      Keys.OWN_MESH,
      Keys.MORTAR),
  SUBCYCLED("participants.flap.substeps=2"),
  DIRECT_MORTAR(Keys.MONOLITHIC, Keys.OWN_MESH, Keys.MORTAR),
  DIRECT_ADAPTIVE(Keys.MONOLITHIC, Keys.ADAPTIVE),
  KRYLOV(Keys.MONOLITHIC, Keys.KRYLOV),
  KRYLOV_ADAPTIVE_MORTAR(Keys.MONOLITHIC, Keys.KRYLOV, Keys.ADAPTIVE, Keys.OWN_MESH, Keys.MORTAR);

  private static final class Keys {
    static final String ADAPTIVE = "time.adaptive.tolerance=0.03";
    static final String MONOLITHIC = "coupling.scheme=monolithic";
    static final String KRYLOV = "coupling.linear-solver=krylov";
    static final String MORTAR = "interfaces.wet.mapping=mortar";
    static final String OWN_MESH =
        "participants.flap.mesh={ points { b0 = [-0.05, 0], c0 = [0.05, 0], c1 = [0.05, 1], b1 = [-0.05, 1] },"
            + " blocks = [{ region = solid, corners = b0 c0 c1 b1, cells = [1, 3] }],"
            + " boundaries { interface = b0 b1 c1 c0, root = b0 c0 } }";
  }

  private final String overrides;

  TinyFlap(String... overrides) {
    this.overrides = String.join("\n", overrides);
  }

  /** The arguments of a run. */
  List<String> run(Object folder, String... more) {
    List<String> settings =
        new ArrayList<>(
            List.of(
                "parameters={ n_upstream = 2, n_thickness = 1, n_downstream = 2, n_height = 2, n_above = 2, U = 3 }",
                "time={ step = 0.08, end = 1.6 }",
                "reference.values=[]",
                "output.fields-every=3",
                "checkpoint.every=4",
                "probes.force={ participant = fluid, field = force, on = interface }"));
    settings.addAll(overrides.lines().toList());
    settings.addAll(List.of(more));
    List<String> words =
        new ArrayList<>(
            List.of("run", "perpendicular-flap", "--threads", "1", "--out", folder.toString()));
    settings.forEach(setting -> words.addAll(List.of("--set", setting)));
    return words;
  }
}
