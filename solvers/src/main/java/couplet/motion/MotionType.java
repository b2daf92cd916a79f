package couplet.motion;

import couplet.fem.LinearSolver;
import couplet.fem.Supports;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import java.util.List;
import java.util.SortedMap;

/** The participant type {@code mesh-motion}, and its keys. */
public final class MotionType implements ParticipantType {
  static final Key<String> MOVES =
      Key.text("moves").doc("The participant whose mesh it moves.").required();
  static final Key<String> METHOD =
      Key.choice("method", "harmonic", "pseudo-elastic", "spines")
          .doc(
              "The equation that the displacement solves: Laplace's, or linear elasticity, which costs twice as much and bears larger turns. Or none: spines move each node of a 2D mesh along a straight line to the wall.")
          .orElse("harmonic");
  static final Key<double[]> DIRECTION =
      Key.numbers("direction")
          .doc("Of the spines. By default the mean normal of the coupled walls.");
  static final Key<Double> STIFFENING =
      Key.within("stiffening", 0, 4)
          .doc("A cell's stiffness goes with its volume to minus this power. Spines have none.")
          .orElse(1.0);
  static final Key<Double> POISSONS_RATIO =
      Key.between("poissons-ratio", -1, 0.5).doc("Of the pseudo-elastic mesh.").orElse(0.3);
  static final Key<SortedMap<String, Settings>> BOUNDARIES =
      Key.named("boundaries", List.of(Supports.DISPLACEMENT, Supports.SLIP))
          .doc(
              "Conditions by boundary name. A boundary without one stays in place, unless an interface moves it. Spines take none.");

  @Override
  public String name() {
    return "mesh-motion";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        MOVES, METHOD, DIRECTION, STIFFENING, POISSONS_RATIO, LinearSolver.KEY, BOUNDARIES);
  }

  @Override
  public List<Supply> supplies(Settings settings) {
    return List.of(new Supply(MovedMesh.OUTPUT, settings.get(MOVES), settings.origin(MOVES)));
  }

  @Override
  public Participant create(Setup setup) {
    return setup.settings().get(METHOD).equals("spines")
        ? new SpineParticipant(setup)
        : new MotionParticipant(setup);
  }
}
