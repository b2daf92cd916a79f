package couplet.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a table of our sparse LU beside EJML's, MUMPS and UMFPACK. See docs/performance.md. */
@Command(name = "LuBenchmark", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class LuBenchmark implements Callable<Integer> {
  private static final List<String> MUMPS_SETTINGS =
      List.of("amd", "amf", "pord", "scotch", "metis");
  private static final List<String> UMFPACK_SETTINGS =
      List.of("symmetric-amd", "symmetric-metis", "unsymmetric-amd", "unsymmetric-metis");

  /**
   * Above this many unknowns there is one short round, and settings are tried on a small matrix.
   */
  private static final int LARGE = 100_000;

  /** The seconds after which EJML is spared the larger matrices of a kind. */
  private static final double EJML_PATIENCE = 1;

  /** Nothing else needs its library, so that need not be shipped. */
  private static final String EJML_CLASS = "org/ejml/sparse/csc/CommonOps_DSCC.class";

  private static final int ROUNDS = 2;
  private static final int REPEATS = 4;
  private static final int SMALL = 10_000;
  private static final double LARGEST_RESIDUAL = 1e-8;

  @Option(names = "--drivers", description = "The directory of the compiled native drivers.")
  private Path drivers = Path.of("benchmarks/lu/target");

  @Option(names = "--matrices", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
  private Jacobian[] jacobians = Jacobian.values();

  @Parameters(paramLabel = "UNKNOWNS", description = "The rough sizes of the matrices.")
  private int[] sizes = {10_000, 40_000, 400_000};

  private final Set<Jacobian> withoutEjml = EnumSet.noneOf(Jacobian.class);

  private LuBenchmark() {}

  /** Runs the benchmark. The exit code is 1 if one of our solutions has a large residual. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new LuBenchmark()).execute(arguments));
  }

  @Override
  public Integer call() {
    if (!Files.isExecutable(drivers.resolve("mumps"))
        || !Files.isExecutable(drivers.resolve("umfpack"))) {
      System.err.println(drivers + " lacks the native drivers. Run: make -C benchmarks/lu");
      return CommandLine.ExitCode.USAGE;
    }
    for (Jacobian jacobian : Jacobian.values()) {
      new OurLu(1).measure(LinearSystem.of(jacobian.assemble(SMALL)), 5 * REPEATS);
    }
    if (ClassLoader.getSystemResource(EJML_CLASS) == null) {
      System.err.println("EJML is left out, since ejml-dsparse is not on the class path.");
      withoutEjml.addAll(EnumSet.allOf(Jacobian.class));
    } else {
      new EjmlLu().measure(LinearSystem.of(Jacobian.SOLID.assemble(SMALL)), REPEATS);
    }
    System.out.println(
        "| Matrix | Unknowns | Code | First (ms) | Refactor (ms) | Solve (ms) | Entries (M) | Residual |");
    System.out.println("|---|--:|---|--:|--:|--:|--:|--:|");
    boolean accurate = true;
    for (int size : sizes) {
      for (Jacobian jacobian : jacobians) {
        LinearSystem system = LinearSystem.of(jacobian.assemble(size));
        for (Map.Entry<Contender, Measurement> row : compare(jacobian, system).entrySet()) {
          print(jacobian, system, row.getKey(), row.getValue());
          accurate &= !(row.getKey() instanceof OurLu) || isAccurate(row.getValue());
        }
      }
    }
    return accurate ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
  }

  /** Lets the codes take turns, so that a spell of other load does not fall on one alone. */
  private Map<Contender, Measurement> compare(Jacobian jacobian, LinearSystem system) {
    boolean large = system.size() > LARGE;
    Map<Contender, Measurement> results = new LinkedHashMap<>();
    for (Contender ours : List.of(new OurLu(1), new OurLu(2))) {
      results.put(ours, ours.measure(system, large ? 2 : REPEATS));
    }
    results.putAll(bestSettings(candidates("mumps", MUMPS_SETTINGS, jacobian, large), system));
    results.putAll(bestSettings(candidates("umfpack", UMFPACK_SETTINGS, jacobian, large), system));
    for (int round = 0; round < ROUNDS && !large; round++) {
      results.replaceAll((contender, best) -> best.best(contender.measure(system, REPEATS)));
    }
    if (!large && !withoutEjml.contains(jacobian)) {
      Measurement ejml = new EjmlLu().measure(system, 1);
      results.put(new EjmlLu(), ejml);
      if (ejml.refactor() > EJML_PATIENCE) {
        withoutEjml.add(jacobian);
      }
    }
    return results;
  }

  /** For a large matrix, keeps only the best of the dissection orders, which gain with size. */
  private Collection<Contender> candidates(
      String code, List<String> settings, Jacobian jacobian, boolean large) {
    List<Contender> all =
        settings.stream()
            .filter(setting -> !large || !(setting.endsWith("amd") || setting.endsWith("amf")))
            .<Contender>map(setting -> new NativeLu(drivers.resolve(code), setting))
            .toList();
    return large ? bestSettings(all, LinearSystem.of(jacobian.assemble(SMALL))).keySet() : all;
  }

  /** Returns the accurate setting that refactors fastest, and the one that solves fastest. */
  private static Map<Contender, Measurement> bestSettings(
      Collection<Contender> candidates, LinearSystem system) {
    List<Map.Entry<Contender, Measurement>> trials = new ArrayList<>();
    for (Contender contender : candidates) {
      trials.add(Map.entry(contender, contender.measure(system, 1)));
    }
    Map<Contender, Measurement> best = new LinkedHashMap<>();
    for (ToDoubleFunction<Measurement> time :
        List.<ToDoubleFunction<Measurement>>of(Measurement::refactor, Measurement::solve)) {
      Comparator<Measurement> accurateFirst = Comparator.comparing(trial -> !isAccurate(trial));
      trials.sort(Map.Entry.comparingByValue(accurateFirst.thenComparingDouble(time)));
      best.put(trials.get(0).getKey(), trials.get(0).getValue());
    }
    return best;
  }

  private static boolean isAccurate(Measurement measurement) {
    return measurement.residual() <= LARGEST_RESIDUAL;
  }

  private static void print(
      Jacobian jacobian, LinearSystem system, Contender contender, Measurement measurement) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %s | %.0f | %.1f | %.2f | %.1f | %.0e%s |%n",
        jacobian.title(),
        system.size(),
        contender.title(),
        1e3 * measurement.first(),
        1e3 * measurement.refactor(),
        1e3 * measurement.solve(),
        1e-6 * measurement.entries(),
        measurement.residual(),
        isAccurate(measurement) ? "" : " (inaccurate)");
  }
}
