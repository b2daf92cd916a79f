package couplet.checkpoint;

import couplet.coupling.host.ParticipantHost;
import couplet.participant.InputFile;
import couplet.participant.Key;
import couplet.participant.Settings;
import couplet.proto.v1.Checkpoint;
import couplet.proto.v1.ParticipantState;
import couplet.proto.v1.Premises;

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
   * @throws InputException if the checkpoint is unusable, or is of another mesh
   */
  public static void start(Settings root, String name, ParticipantHost host) {
    if (!root.has(KEY)) {
      return;
    }
    InputFile file = root.get(KEY);
    Checkpoint checkpoint;
    try {
      checkpoint = CheckpointFile.parse(file.name(), file.bytes());
    } catch (DamagedException damaged) {
      throw root.error(
          KEY,
          file.name()
              + " is no usable checkpoint: "
              + damaged.getMessage()
              + ". Name a file in the checkpoints folder of a run.");
    }
    for (ParticipantState state : checkpoint.getParticipantsList()) {
      if (state.getParticipant().equals(name)) {
        Premises.Item mesh =
            Premises.Item.newBuilder()
                .setName(name)
                .setDefinition(MeshDigest.of(host.participant(), host.ports()))
                .build();
        if (!checkpoint.getPremises().getMeshesList().contains(mesh)) {
          throw root.error(
              KEY,
              "participant \""
                  + name
                  + "\" has another mesh, element or initial displacement than in "
                  + file.name()
                  + ". Give it the same, or rename it so that it starts from its own initial fields.");
        }
        try {
          host.startFrom(StateCodec.decode(state.getArraysList()));
        } catch (UnsupportedOperationException unable) {
          throw root.error(
              KEY,
              "participant \""
                  + name
                  + "\" is of a type that cannot start from an earlier result. Use couplet resume, or rename it so that it starts from its own initial state.");
        }
      }
    }
  }
}
