package couplet;

import static org.apiguardian.api.API.Status.INTERNAL;

import couplet.actor.ActorRun;
import couplet.actor.Hosting;
import couplet.check.Findings;
import couplet.check.Rehearsal;
import couplet.cluster.ClusterHosting;
import couplet.cluster.Listening;
import couplet.external.ExternalType;
import couplet.external.ProgramExits;
import couplet.linalg.Workers;
import couplet.participant.InputException;
import couplet.participant.InputFiles;
import couplet.participant.Limit;
import couplet.participant.ParticipantType;
import couplet.results.Recording;
import couplet.results.ResultFolder;
import couplet.results.Resumption;
import couplet.run.RunListener;
import couplet.run.RunResult;
import couplet.scenario.Scenario;
import couplet.scenario.ScenarioSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Runs a scenario. An instance is immutable: each option gives a new one.
 *
 * <pre>{@code
 * RunResult result = Couplet.scenario(Path.of("flag.conf")).set("time.end", 2).out(folder).run();
 * }</pre>
 */
public final class Couplet {
  private final ScenarioSource source;
  private final Optional<Path> resumed;

  // Only with() sets these, on a copy that nobody else has yet.
  private List<String> overrides = List.of();
  private List<ParticipantType> types = List.of();
  private List<RunListener> listeners = List.of();
  private Optional<Path> out;
  private Optional<Listening> listening = Optional.empty();
  private boolean overwrite;
  private boolean allowExternal;
  private int threads = Runtime.getRuntime().availableProcessors();

  private Couplet(ScenarioSource source, Optional<Path> resumed) {
    this.source = source;
    this.resumed = resumed;
    out = resumed;
  }

  private static Couplet of(ScenarioSource source) {
    return new Couplet(source, Optional.empty());
  }

  private Couplet with(Consumer<Couplet> change) {
    Couplet copy = new Couplet(source, resumed);
    copy.overrides = overrides;
    copy.types = types;
    copy.listeners = listeners;
    copy.out = out;
    copy.listening = listening;
    copy.overwrite = overwrite;
    copy.allowExternal = allowExternal;
    copy.threads = threads;
    change.accept(copy);
    return copy;
  }

  /** The scenario in a file. Paths in it are relative to its folder. */
  public static Couplet scenario(Path file) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
    return scenario(String.valueOf(file.getFileName()), InputFiles.in(folder));
  }

  /**
   * The scenario in one of these files, among which the paths in it are also found.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static Couplet scenario(String fileName, InputFiles files) {
    return of(new ScenarioSource(fileName, files, Optional.empty()));
  }

  /** The scenario in a text. Paths in it are relative to the working directory. */
  public static Couplet text(String scenario) {
    return text(scenario, InputFiles.in(Path.of("")));
  }

  /**
   * The scenario in a text, whose paths are found among these files.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public static Couplet text(String scenario, InputFiles files) {
    return of(new ScenarioSource("scenario.conf", files, Optional.of(scenario)));
  }

  /**
   * The run in a results folder, which goes on from its newest sound checkpoint. The results stay
   * in that folder, unless {@link #out} names another. With {@link #overwrite}, a run without a
   * sound checkpoint starts again.
   *
   * @throws InputException if the folder holds no run
   */
  public static Couplet resume(Path folder) {
    return new Couplet(scenario(ResultFolder.scenarioIn(folder)).source, Optional.of(folder));
  }

  /**
   * Overrides a key, as {@code --set} does. The value's text is read as HOCON, or taken as a string
   * if it is none.
   */
  public Couplet set(String key, Object value) {
    return with(copy -> copy.overrides = plus(overrides, key + "=" + value));
  }

  /** Writes the result files to a folder. Without this, no file is written. */
  public Couplet out(Path folder) {
    return with(copy -> copy.out = Optional.of(folder));
  }

  /** Whether an earlier run's result files may be replaced. Other files are never removed. */
  public Couplet overwrite(boolean allowed) {
    return with(copy -> copy.overwrite = allowed);
  }

  /** The threads that the solvers share; by default one for each processor. */
  public Couplet threads(int count) {
    if (count < 1) {
      throw new InputException("The number of threads must be at least 1, not " + count + ".");
    }
    Limit.THREADS.check(count, "The number of threads is " + count);
    return with(copy -> copy.threads = count);
  }

  /**
   * Adds a participant type. It hides one of the same name that {@link java.util.ServiceLoader}
   * finds.
   */
  public Couplet type(ParticipantType type) {
    return with(copy -> copy.types = plus(types, type));
  }

  /** Adds a listener for progress. */
  public Couplet listener(RunListener listener) {
    return with(copy -> copy.listeners = plus(listeners, listener));
  }

  /**
   * Lets nodes join the run and host participants. Without this, no port is opened.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public Couplet listen(Listening where) {
    return with(copy -> copy.listening = Optional.of(where));
  }

  /** Whether the scenario may start programs, as participants of {@code type = external}. */
  public Couplet allowExternal(boolean allowed) {
    return with(copy -> copy.allowExternal = allowed);
  }

  /**
   * Reads and checks the scenario, without building a participant.
   *
   * @throws InputException for a mistake in the scenario's keys
   * @hidden
   */
  @API(status = INTERNAL)
  public Scenario read() {
    return read(new ProgramExits());
  }

  private Scenario read(ProgramExits exits) {
    return Scenario.read(source, overrides, allTypes(exits));
  }

  /**
   * Builds, connects and initialises the participants as a run would, all in this process, and
   * solves nothing. Programs are started only if that is allowed.
   *
   * @throws InputException with all mistakes that it finds
   */
  public void check() {
    rehearse();
  }

  /**
   * Does what {@link #check} does, and tells what it saw.
   *
   * @hidden
   */
  @API(status = INTERNAL)
  public Findings rehearse() {
    try (Workers workers = Workers.of(threads);
        ProgramExits exits = new ProgramExits()) {
      return Rehearsal.of(source, overrides, allTypes(exits), workers);
    }
  }

  private List<ParticipantType> allTypes(ProgramExits exits) {
    return Stream.concat(Stream.of(new ExternalType(allowExternal, exits)), types.stream())
        .toList();
  }

  /**
   * Runs the scenario and waits for its end. Interrupting the calling thread ends the run promptly.
   *
   * @throws InputException for a mistake in the scenario; before any result file is touched, unless
   *     the mistake only shows at a later time of the run
   * @throws UncheckedIOException if the results cannot be written
   * @throws OutOfMemoryError if the heap is full; the results so far are intact
   */
  public RunResult run() {
    long started = System.nanoTime();
    Audience audience = new Audience(listeners);
    ProgramExits exits = new ProgramExits(audience::noticed, out);
    Scenario scenario = read(exits);
    Function<Recording, RunResult> run = recording -> run(scenario, recording, audience, exits);
    if (out.isEmpty()) {
      return run.apply(
          new Recording(scenario, Optional.empty(), Optional.empty(), List.of(audience), started));
    }
    try (ResultFolder earlier = new ResultFolder(resumed.orElse(out.get()), true);
        ResultFolder folder = target(earlier, out.get())) {
      folder.check();
      Optional<Resumption> resumption =
          resumed.map(path -> new Resumption(earlier, scenario, overwrite));
      return run.apply(
          new Recording(scenario, Optional.of(folder), resumption, List.of(audience), started));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Where the results go. A run that is resumed is locked. */
  private ResultFolder target(ResultFolder earlier, Path path) throws IOException {
    if (resumed.isEmpty()) {
      return new ResultFolder(path, overwrite);
    }
    if (Files.exists(path) && Files.isSameFile(path, resumed.get())) {
      earlier.lock();
      return earlier;
    }
    earlier.lockForReading();
    return ResultFolder.forCopyOf(resumed.get(), path, overwrite);
  }

  private RunResult run(
      Scenario scenario, Recording recording, Audience audience, ProgramExits exits) {
    ExternalType.checkAllowed(scenario);
    try (exits;
        Workers workers = Workers.of(threads)) {
      if (listening.isEmpty()) {
        return ActorRun.run(scenario, workers, recording, Hosting.LOCAL);
      }
      try (ClusterHosting cluster =
          new ClusterHosting(listening.get(), scenario, audience::noticed)) {
        return ActorRun.run(scenario, workers, recording, cluster);
      }
    }
  }

  private static <T> List<T> plus(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
