package couplet.physics;

import couplet.beam.BeamType;
import couplet.fluid.FluidType;
import couplet.linalg.Workers;
import couplet.motion.MotionType;
import couplet.participant.Feedback;
import couplet.participant.Linearisable;
import couplet.participant.ParticipantType;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Warning;
import couplet.solid.SolidType;
import couplet.transport.TransportType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a scenario would say of one participant, and the fields that its inputs follow. */
final class Plan {
  private static final String NAME = "subject";
  private static final String ORIGIN = "plan.conf:1";

  private final ParticipantType type;
  private final String mesh;
  private final String keys;
  private final List<PortRequest> ports = new ArrayList<>();
  private final SortedMap<String, Field> inputs = new TreeMap<>();
  private Settings settings = Settings.parse("");
  private String other = "";
  private boolean steady;
  private boolean monolithic;
  private Workers workers = Workers.SERIAL;

  private Plan(ParticipantType type, String mesh, String keys) {
    this.type = type;
    this.mesh = mesh;
    this.keys = keys;
  }

  static Plan fluid(String mesh, String... keys) {
    return new Plan(new FluidType(), mesh, String.join("\n", keys));
  }

  static Plan meshless(ParticipantType type, String... keys) {
    return new Plan(type, "", String.join("\n", keys));
  }

  static Plan solid(String mesh, String... keys) {
    return new Plan(new SolidType(), mesh, String.join("\n", keys));
  }

  static Plan beam(String mesh, String... keys) {
    return new Plan(new BeamType(), mesh, String.join("\n", keys));
  }

  static Plan transport(String mesh, String... keys) {
    return new Plan(new TransportType(), mesh, String.join("\n", keys));
  }

  static Plan motion(String mesh, String... keys) {
    return new Plan(new MotionType(), mesh, "moves = other\n" + String.join("\n", keys))
        .writes("mesh-displacement");
  }

  /** Adds an input that follows a list of expressions in the undeformed position and the time. */
  Plan reads(String field, String values, String... on) {
    PortRequest request = new PortRequest(Port.Direction.INPUT, field, List.of(on), ORIGIN);
    ports.add(request);
    inputs.put(request.name(), Field.of(values));
    return this;
  }

  /** Lets the unknowns that the participant leaves to the coupling follow a list of expressions. */
  Plan feedsBack(String values) {
    inputs.put(Feedback.PORT, Field.of(values));
    return this;
  }

  Plan writes(String field, String... on) {
    ports.add(new PortRequest(Port.Direction.OUTPUT, field, List.of(on), ORIGIN));
    return this;
  }

  /** Gives the scenario's other participant these keys. */
  Plan beside(String otherKeys) {
    other = otherKeys;
    return this;
  }

  Plan steady() {
    steady = true;
    return this;
  }

  Plan monolithic() {
    monolithic = true;
    return this;
  }

  Plan on(Workers team) {
    workers = team;
    return this;
  }

  /** Checks the keys, and builds and initialises the participant. */
  Rig start() {
    settings = Settings.parse(keys);
    settings.check(type.keys());
    Optional<Settings> block = Optional.of(Settings.parse(mesh));
    SortedMap<String, Setup.Declaration> declarations = new TreeMap<>();
    declarations.put(NAME, new Setup.Declaration(settings, block));
    declarations.put("other", new Setup.Declaration(Settings.parse(other), block));
    return new Rig(
        (Linearisable)
            type.create(new Setup(NAME, declarations, ports, steady, monolithic, workers)),
        inputs);
  }

  /** The warnings of the participant that was started last. */
  List<Warning> warnings() {
    return SettingsAccess.warnings(settings).all();
  }

  /** The steady solution. */
  Rig solve() {
    return steady().start().take(Step.STEADY);
  }
}
