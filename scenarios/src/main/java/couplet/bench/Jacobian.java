package couplet.bench;

import couplet.fluid.FluidType;
import couplet.linalg.SparseMatrix;
import couplet.linalg.Workers;
import couplet.participant.Linearisable;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.solid.SolidType;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The matrices of the LU benchmark: Jacobians of a first time step on a graded 2 by 1 box. */
enum Jacobian {
  TAYLOR_HOOD("fluid, P2-P1", 9),
  Q2_P1("fluid, Q2-P1", 11),
  SOLID("solid, Q2", 8);

  private static final String CHANNEL_FLOW =
      """
      density = 1000
      dynamic-viscosity = 1
      initial.velocity = ["6 * y * (1 - y)", "x * y * (1 - y)"]
      boundaries {
        left.velocity = ["6 * y * (1 - y)", 0]
        bottom.no-slip = true
        top.no-slip = true
      }
      """;
  private static final String BENT_CANTILEVER =
      """
      material { density = 1000, youngs-modulus = 1.4e6, poissons-ratio = 0.4 }
      initial.displacement = ["-0.04 * x * y", "0.02 * x^2"]
      boundaries.left.displacement = [0, 0]
      """;

  private final String title;
  private final int unknownsPerSquare;

  Jacobian(String title, int unknownsPerSquare) {
    this.title = title;
    this.unknownsPerSquare = unknownsPerSquare;
  }

  String title() {
    return title;
  }

  /** Assembles the matrix on a mesh that gives about this many unknowns. */
  SparseMatrix assemble(int unknowns) {
    long across = Math.round(Math.sqrt(unknowns / (2.0 * unknownsPerSquare)));
    String mesh =
        "box { from = [0, 0], to = [2, 1], grading = [4, 2], cells = ["
            + 2 * across
            + ", "
            + across
            + "] }\n";
    return switch (this) {
      case TAYLOR_HOOD -> assemble(new FluidType(), CHANNEL_FLOW, mesh + "simplices = true");
      case Q2_P1 -> assemble(new FluidType(), CHANNEL_FLOW + "element = q2-p1", mesh);
      case SOLID -> assemble(new SolidType(), BENT_CANTILEVER, mesh);
    };
  }

  private static SparseMatrix assemble(ParticipantType type, String settings, String mesh) {
    Setup.Declaration declaration =
        new Setup.Declaration(Settings.parse(settings), Optional.of(Settings.parse(mesh)));
    Setup setup =
        new Setup(
            "body",
            new TreeMap<>(Map.of("body", declaration)),
            List.of(),
            false,
            true,
            Workers.SERIAL);
    Linearisable participant = (Linearisable) type.create(setup);
    try {
      participant.initialise(Map.of());
      participant.evaluate(participant.begin(Step.between(0, 0.01)), Map.of());
      return participant.linearise(Set.of()).residualByUnknowns();
    } finally {
      participant.close();
    }
  }
}
