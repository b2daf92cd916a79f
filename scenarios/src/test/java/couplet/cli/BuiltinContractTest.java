package couplet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import couplet.Couplet;
import couplet.builtin.Builtins;
import couplet.external.ExternalType;
import couplet.participant.Expression;
import couplet.participant.ParticipantType;
import couplet.participant.SettingsAccess;
import couplet.scenario.Participants;
import couplet.testkit.ParticipantContract;
import java.io.IOException;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Puts the participants of every built-in scenario through the contract, on coarse meshes. */
class BuiltinContractTest {
  static SortedSet<String> names() throws IOException {
    return Builtins.packaged().names();
  }

  private static Couplet open(String name) {
    return Builtins.packaged().scenario(name);
  }

  @ParameterizedTest
  @MethodSource("names")
  @Tag("slow")
  void everyParticipantKeepsTheContract(String name) {
    Couplet scenario = open(name).threads(1);
    for (Map.Entry<String, Expression> parameter :
        scenario.read().settings().get(SettingsAccess.PARAMETERS).entrySet()) {
      if (parameter.getKey().startsWith("n_")) {
        scenario =
            scenario.set(
                "parameters." + parameter.getKey(),
                (int) Math.ceil(parameter.getValue().at(0, 0, 0, 0) / 4));
      }
    }
    ParticipantContract.check(scenario);
  }

  @Test
  void theBuiltinsUseEveryTypeOfOurs() throws IOException {
    Set<String> used = new TreeSet<>();
    for (String name : names()) {
      Participants participants = open(name).read().participants();
      participants.names().forEach(participant -> used.add(participants.type(participant).name()));
    }
    for (ParticipantType type : ServiceLoader.load(ParticipantType.class)) {
      // A built-in scenario must run without permission to start programs.
      if (!type.getClass().getPackageName().equals(getClass().getPackageName())
          && !(type instanceof ExternalType)) {
        assertThat(used).contains(type.name());
      }
    }
  }
}
