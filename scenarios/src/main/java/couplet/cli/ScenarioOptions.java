package couplet.cli;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.participant.InputException;
import couplet.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that reads a scenario. */
final class ScenarioOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key, as in --set time.end=2. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private SolverOptions solvers = new SolverOptions();

  static String nameOf(Path scenario) {
    return String.valueOf(scenario.getFileName()).replaceFirst("(?<=.)\\.conf$", "");
  }

  /** The scenario in a file, or else the built-in one of that name, with these options. */
  Couplet open(Path scenario, Builtins builtins) throws IOException {
    return applyTo(locate(scenario, builtins));
  }

  private static Couplet locate(Path scenario, Builtins builtins) throws IOException {
    if (Files.exists(scenario) && !Files.isDirectory(scenario)) {
      if (scenario.toString().matches(".*\\.(msh|geo)")) {
        throw new InputException(
            "\""
                + scenario
                + "\" is a file of Gmsh's. Name a scenario, which reads its mesh with mesh.file = \"NAME.msh\".");
      }
      return Couplet.scenario(scenario);
    }
    String name = scenario.toString();
    if (builtins.names().contains(name)) {
      return builtins.scenario(name);
    }
    if (Files.isRegularFile(Path.of(name + ".conf"))) {
      throw new InputException(
          "\"" + name + "\" is not a scenario file. Did you mean \"" + name + ".conf\"?");
    }
    if (Files.isDirectory(scenario)) {
      throw new InputException("\"" + name + "\" is a folder. Name the scenario file in it.");
    }
    throw new InputException(
        "\""
            + name
            + "\" is neither a file nor a built-in scenario.\n"
            + Spelling.hint(name, builtins.names())
            + "\"couplet list\" shows the built-in ones.");
  }

  SolverOptions solvers() {
    return solvers;
  }

  Couplet applyTo(Couplet plain) {
    Couplet run = solvers.applyTo(plain);
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new InputException(
            "--set: \"" + override + "\" must have the form KEY=VALUE, as in --set time.end=2.");
      }
      run = run.set(parts[0].strip(), parts[1]);
    }
    return run;
  }
}
