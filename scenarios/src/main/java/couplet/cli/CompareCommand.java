package couplet.cli;

import com.typesafe.config.ConfigUtil;
import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.compare.Contest;
import couplet.compare.Ranking;
import couplet.compare.RankingFolder;
import couplet.compare.Strategies;
import couplet.compare.Strategy;
import couplet.participant.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a scenario with several coupling strategies, and says which to use. */
@Command(
    name = "compare",
    description = "Ranks coupling strategies on a scenario, and says which to use.")
final class CompareCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Builtins builtins;

  @Parameters(paramLabel = "SCENARIO", description = "A scenario file, or a built-in's name.")
  private Path scenario = Path.of("");

  @Mixin private ScenarioOptions options = new ScenarioOptions();

  @Option(
      names = "--strategy",
      paramLabel = "STRATEGY",
      description =
          "A strategy's name, or a new one as 'NAME { KEY = VALUE, ... }'. May be repeated. Default: those that the scenario declares, or else the default set.")
  private List<String> strategies = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The results folder. Default: results/NAME-compare.")
  private @Nullable Path results;

  @Option(names = "--overwrite", description = "Replaces the results of an earlier comparison.")
  private boolean overwrite;

  CompareCommand(Terminal terminal, Builtins builtins) {
    this.terminal = terminal;
    this.builtins = builtins;
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = terminal.out();
    Couplet run = options.open(scenario, builtins);
    List<String> names = new ArrayList<>();
    for (String strategy : strategies) {
      int brace = strategy.indexOf('{');
      String name = (brace < 0 ? strategy : strategy.substring(0, brace)).strip();
      if (!name.matches("[^=:.\"]+")) {
        throw new InputException(
            "--strategy: \""
                + strategy
                + "\" must be a name, or a name and a block, as in --strategy 'mine { coupling.predictor = linear }'.");
      }
      if (brace >= 0) {
        String key = ConfigUtil.joinPath("compare", "strategies", name);
        run = run.set(key, "null").set(key, strategy.substring(brace));
      }
      names.add(name);
    }
    Contest contest = new Contest(run, out::println);
    List<Strategy> chosen = new Strategies(run).select(names);
    Path path =
        results == null
            ? Path.of("results", ScenarioOptions.nameOf(scenario) + "-compare")
            : results;
    RankingFolder folder = new RankingFolder(path, overwrite, chosen);
    Ranking ranking;
    try {
      ranking = contest.run(chosen);
    } catch (InterruptedException interrupt) {
      terminal.err().println("The comparison was interrupted.");
      return ExitCode.INTERRUPTED.number();
    }
    out.println("");
    ranking.table().forEach(out::println);
    ranking.warnings().forEach(terminal.err()::println);
    folder.write(ranking);
    out.println("Results are in " + path);
    Reporting.attempt(terminal, () -> ranking.report().write(path))
        .ifPresent(page -> out.println("The report is " + page));
    out.println(ranking.verdict());
    return (ranking.hasWinner() ? ExitCode.DONE : ExitCode.NUMERICAL_FAILURE).number();
  }
}
