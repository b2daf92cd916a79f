package couplet.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueType;
import couplet.participant.ProbeRequest;
import couplet.proto.v1.Premises;
import java.util.Arrays;
import java.util.TreeMap;

/** What a checkpoint takes for granted of a scenario's keys. */
final class ScenarioPremises {
  private static final String ACCELERATOR = "coupling.accelerator";

  private ScenarioPremises() {}

  static Premises of(Scenario scenario) {
    Premises.Builder premises =
        Premises.newBuilder().setSteady(scenario.time().steady()).setCoupling(coupling(scenario));
    for (String name : scenario.participants().names()) {
      Premises.Participant.Builder participant =
          premises
              .addParticipantsBuilder()
              .setName(name)
              .setType(scenario.participants().type(name).name());
      for (ProbeRequest probe : scenario.output().probesOf(name)) {
        participant
            .addProbesBuilder()
            .setName(probe.name())
            .setField(probe.field())
            .addAllAt(Arrays.stream(probe.at()).boxed().toList())
            .addAllBoundaries(probe.on());
      }
    }
    return premises.build();
  }

  /** The scheme, the order and the substeps fix the layout of the accelerator's vectors. */
  private static Premises.Coupling.Builder coupling(Scenario scenario) {
    Premises.Coupling.Builder coupling =
        Premises.Coupling.newBuilder().setScheme(scenario.coupling().scheme().key());
    if (!scenario.coupling().monolithic()) {
      for (String name : scenario.coupling().order()) {
        coupling.addOrder(name).addSubsteps(scenario.substeps().of(name));
      }
      Config config = scenario.input().config();
      if (config.hasPath(ACCELERATOR)) {
        addSettings(ACCELERATOR, config.getValue(ACCELERATOR), coupling);
      }
    }
    return coupling;
  }

  private static void addSettings(String key, ConfigValue value, Premises.Coupling.Builder to) {
    if (value instanceof ConfigObject block) {
      new TreeMap<>(block).forEach((name, inner) -> addSettings(key + "." + name, inner, to));
    } else if (value instanceof ConfigList list) {
      for (int i = 0; i < list.size(); i++) {
        addSettings(key + "[" + i + "]", list.get(i), to);
      }
    } else if (value.unwrapped() instanceof Number number) {
      to.addAcceleratorBuilder().setKey(key).setNumber(number.doubleValue());
    } else if (value.valueType() != ConfigValueType.NULL) {
      to.addAcceleratorBuilder().setKey(key).setText(String.valueOf(value.unwrapped()));
    }
  }
}
