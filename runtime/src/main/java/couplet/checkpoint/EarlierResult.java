package couplet.checkpoint;

import couplet.coupling.host.ParticipantHost;
import couplet.participant.Defaults;
import couplet.participant.InputException;
import couplet.participant.InputFile;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ParticipantState;
import couplet.wire.StateCodec;
import java.util.Collections;
import java.util.List;

/** Starts a new run, at time zero, from the fields in another run's checkpoint. */
public final class EarlierResult {
  /** The key that names the checkpoint. */
  public static final Key<InputFile> KEY =
      Key.file("start-from")
          .doc("A checkpoint of an earlier run, whose fields take the place of the initial ones.");

  private EarlierResult() {}

  /**
   * Gives a participant that has just been built its earlier fields, if the scenario names a
   * checkpoint that has any of its name.
   *
   * @param everyone the names of the scenario's participants
   * @throws InputException if the checkpoint is unusable, is of another mesh, or applies to nobody
   */
  public static void start(
      Settings root, List<String> everyone, String name, ParticipantHost host) {
    if (!root.has(KEY)) {
      return;
    }
    Checkpoint checkpoint = read(root);
    List<String> saved =
        checkpoint.getParticipantsList().stream().map(ParticipantState::getParticipant).toList();
    if (saved.contains(name)) {
      checkMesh(root, checkpoint, name, host);
      take(root, checkpoint.getParticipants(saved.indexOf(name)), host);
    } else if (name.equals(everyone.get(0)) && Collections.disjoint(saved, everyone)) {
      throw root.error(
          KEY,
          root.get(KEY).name()
              + " holds none of this scenario's participants, but only: "
              + String.join(", ", saved)
              + ". Give each participant that is to start from it the name that it had then.");
    }
  }

  /** Each participant does this, perhaps on a node of its own. It copies no array. */
  private static Checkpoint read(Settings root) {
    InputFile file = root.get(KEY);
    try {
      return CheckpointFile.parse(file.name(), file.bytes());
    } catch (DamagedException damaged) {
      throw root.error(
          KEY,
          file.name()
              + " is no usable checkpoint: "
              + damaged.getMessage()
              + ". Name a file in the checkpoints folder of a run.");
    }
  }

  private static void checkMesh(
      Settings root, Checkpoint saved, String name, ParticipantHost host) {
    String digest = MeshDigest.of(host.participant(), host.ports());
    if (saved.getPremises().getParticipantsList().stream()
        .noneMatch(
            was ->
                was.getName().equals(name)
                    && was.getUnknowns() == host.participant().unknowns()
                    && was.getMeshDigest().equals(digest))) {
      throw root.error(
          KEY,
          "participant \""
              + name
              + "\" has another mesh, element or initial displacement than in "
              + root.get(KEY).name()
              + ". Give it the same, or rename it so that it starts from its own initial fields."
              + (Compatibility.defaultsOf(saved) == Defaults.of(root)
                  ? ""
                  : " That run had defaults = "
                      + Compatibility.defaultsOf(saved)
                      + ", which may choose another element."));
    }
  }

  private static void take(Settings root, ParticipantState state, ParticipantHost host) {
    String who = "participant \"" + state.getParticipant() + "\"";
    try {
      host.startFrom(StateCodec.decode(state.getArraysList()));
    } catch (UnsupportedOperationException unable) {
      throw root.error(
          KEY,
          who
              + " is of a type that cannot start from an earlier result. Use couplet resume, or rename it so that it starts from its own initial state.");
    } catch (IllegalArgumentException misfit) {
      throw root.error(
          KEY,
          who
              + " cannot take the state of that name in "
              + root.get(KEY).name()
              + " ("
              + misfit.getMessage()
              + "). Give it the same type, or rename it so that it starts from its own initial fields.");
    }
  }
}
