package couplet.scenario;

import couplet.coupling.exchange.Exchange;
import couplet.coupling.host.SubstepLoads;
import couplet.mapping.Mappings;
import couplet.mesh.MeshSource;
import couplet.participant.Key;
import couplet.participant.Limit;
import couplet.participant.Mistakes;
import couplet.participant.ParticipantType;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import couplet.plugin.Plugins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code participants} block, checked against the keys of each one's type. */
public final class Participants {
  static final Key<SortedMap<String, Settings>> KEY =
      Key.blocks("participants").doc("The solvers, by name.");
  static final Key<Settings> MESH =
      Key.group("mesh", MeshSource.KEYS)
          .doc("The mesh of all participants that have none of their own.");

  private static final Key<Settings> OWN_MESH =
      Key.group("mesh", MeshSource.KEYS)
          .doc("Its own mesh, in place of the scenario's, with the same keys.");
  private static final Key<String> TYPE = Key.text("type").required().doc("The kind of solver.");
  private static final Key<String> NODE =
      Key.text("node")
          .doc("The cluster node that hosts it. A run without --listen or --spawn ignores it.");

  private static final Key<Integer> SUBSTEPS =
      Key.count("substeps", 1)
          .doc(
              "The equal parts in which it takes each step: by default one, or as many as a participant that it supplies.");

  private static final Key<Double> TIME_TOLERANCE =
      Key.between("time-tolerance", 0, 1)
          .doc("Takes the place of time.adaptive.tolerance for this participant.");

  private static final Key<Double> DEADLINE =
      Key.positive("deadline")
          .unit("s")
          .doc(
              "The wall time that it may take over one request, after which it counts as lost. By default there is no limit.");

  private static final Key<String> SUBSTEP_LOADS =
      Key.choice("substep-loads", "held", "ramped", "averaged")
          .orElse("held")
          .doc(
              "A force or flux whose sender's step spans several whole substeps is held at its mean over them, or ramped. With averaged it is held, and the substeps' own forces go out as one mean, which conserves energy beside a newmark structure.");

  /** The keys that every participant has. */
  static final List<Key<?>> COMMON =
      List.of(TYPE, OWN_MESH, NODE, SUBSTEPS, SUBSTEP_LOADS, TIME_TOLERANCE, DEADLINE);

  private final SortedMap<String, ParticipantType> types = new TreeMap<>();
  private final SortedMap<String, Setup.Declaration> declarations = new TreeMap<>();
  private final SortedSet<String> sound = new TreeSet<>();
  private @Nullable List<Exchange> supplies;

  /** Reads as much as can be read, and notes the mistakes. */
  Participants(Settings root, List<ParticipantType> added, Mistakes mistakes) {
    SortedMap<String, ParticipantType> known = knownTypes(added);
    boolean soundMesh = SettingsAccess.isSound(root, MESH, Scenario.KEYS);
    root.get(KEY)
        .forEach(
            (name, settings) -> {
              mistakes.passes(() -> Names.checkNew("participant", name, settings));
              Optional<Settings> mesh =
                  mistakes
                      .attempt(() -> settings.find(OWN_MESH).or(() -> root.find(MESH)))
                      .orElse(Optional.empty());
              declarations.put(name, new Setup.Declaration(settings, mesh));
              mistakes.passes(
                  () -> {
                    String chosen =
                        Names.known(
                            "participant type",
                            SettingsAccess.selector(settings, TYPE),
                            settings.origin(TYPE),
                            known.keySet());
                    ParticipantType type = Objects.requireNonNull(known.get(chosen));
                    types.put(name, type);
                    settings.check(Stream.concat(COMMON.stream(), type.keys().stream()).toList());
                    int substeps = settings.find(SUBSTEPS).orElse(1);
                    Limit.SUBSTEPS.check(
                        substeps, settings.origin(SUBSTEPS) + ": substeps is " + substeps);
                    if (soundMesh || settings.has(OWN_MESH)) {
                      sound.add(name);
                    }
                  });
            });
    if (declarations.isEmpty()) {
      throw root.error(
          KEY,
          "the scenario has no participants. Add one, as in participants.NAME { type = ... }.");
    }
  }

  /** The types on the class path, and some that hide those of the same name. */
  static SortedMap<String, ParticipantType> knownTypes(List<ParticipantType> added) {
    SortedMap<String, ParticipantType> known =
        new TreeMap<>(Plugins.find(ParticipantType.class, List.of(), ParticipantType::name));
    added.forEach(type -> known.put(type.name(), type));
    return known;
  }

  /** Those whose keys and mesh keys hold no mistake. */
  public List<String> sound() {
    return List.copyOf(sound);
  }

  /** Their names, sorted. */
  public List<String> names() {
    return List.copyOf(declarations.keySet());
  }

  /** The type of one. */
  public ParticipantType type(String name) {
    return Objects.requireNonNull(types.get(name));
  }

  /** See {@link ParticipantType#axisymmetric}. It is unknown if the keys hold a mistake. */
  Optional<Boolean> axisymmetric(String name) {
    return sound.contains(name)
        ? type(name).axisymmetric(Objects.requireNonNull(declarations.get(name)).settings())
        : Optional.empty();
  }

  /** What the scenario says of each. */
  public SortedMap<String, Setup.Declaration> declarations() {
    return Collections.unmodifiableSortedMap(declarations);
  }

  /** How the substeps of one treat forces and fluxes. */
  SubstepLoads substepLoads(String name) {
    String choice = Objects.requireNonNull(declarations.get(name)).settings().get(SUBSTEP_LOADS);
    return SubstepLoads.valueOf(choice.toUpperCase(Locale.ROOT));
  }

  /** Those that send the mean of their substeps' loads. */
  Set<String> averaging() {
    return sound.stream()
        .filter(name -> substepLoads(name) == SubstepLoads.AVERAGED)
        .collect(Collectors.toSet());
  }

  /** The block of one. */
  Settings settings(String name) {
    return Objects.requireNonNull(declarations.get(name)).settings();
  }

  /** The substeps that the scenario gives one. */
  Optional<Integer> ownSubsteps(String name) {
    return Objects.requireNonNull(declarations.get(name)).settings().find(SUBSTEPS);
  }

  /** Refuses substeps, for a monolithic run. */
  void checkNoSubsteps() {
    declarations.forEach(
        (name, declaration) -> {
          int substeps = ownSubsteps(name).orElse(1);
          if (substeps > 1) {
            throw declaration
                .settings()
                .error(
                    SUBSTEPS,
                    "participant \""
                        + name
                        + "\" has substeps = "
                        + substeps
                        + ", but coupling.scheme = monolithic solves everyone in the same step. Remove substeps, or use a partitioned scheme.");
          }
        });
  }

  /** The exchanges that their settings imply. */
  List<Exchange> supplies() {
    if (supplies == null) {
      supplies = readSupplies();
    }
    return supplies;
  }

  private List<Exchange> readSupplies() {
    List<Exchange> exchanges = new ArrayList<>();
    sound.forEach(
        name -> {
          Settings settings = Objects.requireNonNull(declarations.get(name)).settings();
          for (ParticipantType.Supply supply : type(name).supplies(settings)) {
            String receiver =
                Names.participant(supply.receiver(), supply.origin(), declarations.keySet());
            exchanges.add(
                new Exchange(
                    Exchange.End.output(name, supply.field(), List.of(), supply.origin()),
                    Exchange.End.input(receiver, supply.field(), List.of(), supply.origin()),
                    Mappings.DEFAULT,
                    false,
                    true));
          }
        });
    return exchanges;
  }

  /** The tolerances in time of those that have their own. */
  Map<String, Double> timeTolerances() {
    Map<String, Double> tolerances = new TreeMap<>();
    declarations.forEach(
        (name, declaration) ->
            declaration
                .settings()
                .find(TIME_TOLERANCE)
                .ifPresent(own -> tolerances.put(name, own)));
    return tolerances;
  }

  /** The seconds that one may take to answer. */
  public Optional<Double> deadline(String name) {
    return Objects.requireNonNull(declarations.get(name)).settings().find(DEADLINE);
  }

  /** The node on which one is to run. */
  public Optional<String> node(String name) {
    return Objects.requireNonNull(declarations.get(name)).settings().find(NODE);
  }
}
