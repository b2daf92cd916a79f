package couplet.external;

import couplet.participant.InputException;
import couplet.participant.InputFile;
import couplet.participant.Key;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.Setup;
import couplet.scenario.Scenario;
import java.util.List;

/** A participant in another process. Only the user, never a scenario, can allow it to start. */
public final class ExternalType implements ParticipantType {
  static final Key<List<String>> COMMAND =
      Key.listOf("command", Key.text("word"))
          .required()
          .doc("The program and its arguments. No shell reads them.");

  static final Key<List<InputFile>> FILES =
      Key.listOf("files", Key.file("path"))
          .orElse(List.of())
          .doc("The scripts and data that the program finds in its working folder.");
  static final Key<Settings> OPTIONS =
      Key.block("options").doc("Any values, which are passed to the program.");
  static final Key<Double> START_TIMEOUT =
      Key.positive("start-timeout")
          .unit("s")
          .orElse(60.0)
          .doc("The wall time that the program may take to connect.");
  static final Key<Double> EXIT_TIMEOUT =
      Key.positive("exit-timeout")
          .unit("s")
          .orElse(600.0)
          .doc(
              "The wall time that the program may take to exit after the run, as to write its own results.");
  static final Key<Boolean> SHOW_OUTPUT =
      Key.flag("show-output")
          .orElse(false)
          .doc("Whether all that the program prints is copied to standard error.");

  private final boolean allowed;
  private final ProgramExits exits;

  /** The type that refuses to start anything. */
  public ExternalType() {
    this(false);
  }

  /** The type with or without the user's permission to start programs. */
  public ExternalType(boolean allowed) {
    this(allowed, new ProgramExits());
  }

  /** The same, for a run that will wait for its programs to exit. */
  public ExternalType(boolean allowed, ProgramExits exits) {
    this.allowed = allowed;
    this.exits = exits;
  }

  /**
   * Refuses a scenario that was read without permission and would start a program, on any node.
   *
   * @throws InputException for the first such participant
   */
  public static void checkAllowed(Scenario scenario) {
    scenario
        .participants()
        .declarations()
        .forEach(
            (name, declaration) -> {
              if (scenario.participants().type(name) instanceof ExternalType type) {
                type.checkAllowed(name, declaration.settings());
              }
            });
  }

  private void checkAllowed(String name, Settings settings) {
    if (!allowed) {
      throw settings.error(
          COMMAND,
          "participant \""
              + name
              + "\" would start the program "
              + settings.get(COMMAND)
              + ", which a scenario may do only with your permission. If you trust the scenario"
              + " and its files, pass --allow-external, to the launcher and to each node.");
    }
  }

  @Override
  public String name() {
    return "external";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(COMMAND, FILES, OPTIONS, START_TIMEOUT, EXIT_TIMEOUT, SHOW_OUTPUT);
  }

  @Override
  public Participant create(Setup setup) {
    checkAllowed(setup.name(), setup.settings());
    Program program = Program.start(setup.name(), setup.settings(), exits);
    try {
      return new ExternalParticipant(setup, program);
    } catch (RuntimeException | Error failure) {
      program.close();
      throw failure;
    }
  }

  /** Whether the user lets it start programs. */
  public boolean allowed() {
    return allowed;
  }

  /** The seconds that the program of a participant of this type may take to exit. */
  public static double exitTimeout(Settings settings) {
    return settings.get(EXIT_TIMEOUT);
  }

  /** The files that a participant of this type hands to its program. */
  public static List<InputFile> files(Settings settings) {
    return settings.get(FILES);
  }
}
