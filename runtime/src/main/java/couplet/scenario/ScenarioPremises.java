package couplet.scenario;

import couplet.checkpoint.Compatibility;
import couplet.participant.ProbeRequest;
import couplet.proto.v1.Premises;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/** What a checkpoint takes for granted of a scenario's keys. */
final class ScenarioPremises {
  private static final String ACCELERATOR = "coupling.accelerator";

  private ScenarioPremises() {}

  static Premises of(Scenario scenario) {
    SortedMap<String, String> types = new TreeMap<>();
    SortedMap<String, String> probes = new TreeMap<>();
    for (String name : scenario.participants().names()) {
      types.put(name, scenario.participants().type(name).name());
      for (ProbeRequest probe : scenario.output().probesOf(name)) {
        probes.put(
            probe.name(),
            probe.field()
                + " of "
                + name
                + (probe.at().length == 0 ? "" : " at " + Arrays.toString(probe.at()))
                + (probe.on().isEmpty() ? "" : " on " + probe.on()));
      }
    }
    return Premises.newBuilder()
        .setSteady(scenario.time().steady())
        .addAllTypes(Compatibility.items(types))
        .addAllProbes(Compatibility.items(probes))
        .setIteration(iteration(scenario))
        .build();
  }

  /** The scheme, the order and the substeps fix the layout of the accelerator's vectors. */
  private static String iteration(Scenario scenario) {
    if (scenario.coupling().monolithic()) {
      return scenario.coupling().scheme().toString();
    }
    SortedMap<String, Object> settings = new TreeMap<>();
    scenario.input().config().entrySet().stream()
        .filter(entry -> entry.getKey().startsWith(ACCELERATOR))
        .forEach(entry -> settings.put(entry.getKey(), entry.getValue().unwrapped()));
    return scenario.coupling().scheme()
        + " "
        + scenario.coupling().order().stream()
            .map(name -> name + " x " + scenario.participants().substeps(name))
            .toList()
        + " "
        + settings;
  }
}
