package couplet.testkit;

import static couplet.testkit.ManualTest.SCENARIO;
import static couplet.testkit.ManualTest.SOURCE;
import static couplet.testkit.ManualTest.TANK;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import couplet.Couplet;
import couplet.participant.ErrorEstimate;
import couplet.participant.Linearisable;
import couplet.participant.Participant;
import couplet.participant.ParticipantType;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.participant.Waveform;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each participant here is broken in one way, which the contract must name. */
class ParticipantContractTest {
  private static void assertCaught(
      ParticipantType sound, String rule, UnaryOperator<Participant> damage) {
    Couplet scenario =
        SCENARIO.type(new WrappedType(sound, (setup, participant) -> damage.apply(participant)));
    assertThatThrownBy(() -> ParticipantContract.check(scenario))
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll("Participant \"b\"", rule);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "coupling.scheme=implicit-serial",
        "coupling.scheme=monolithic",
        "time.steady=true"
      })
  void soundEquationsPass(String override) {
    String[] sides = override.split("=", 2);
    ParticipantContract.check(
        SCENARIO.type(Cubic.as(SOURCE)).type(Cubic.as(TANK)).set(sides[0], sides[1]));
  }

  @Test
  void aScenarioThatFailsDoesNotPassUnchecked() {
    assertThatThrownBy(() -> ParticipantContract.check(SCENARIO.set("coupling.max-iterations", 1)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("first steps failed");
  }

  @Test
  void aTrialThatCommitsItselfIsCaught() {
    assertCaught(
        TANK,
        "no trace",
        inner ->
            new ForwardingParticipant(inner) {
              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                Map<String, List<Sample>> outputs = super.solve(step, inputs, accuracy);
                commit();
                return outputs;
              }
            });
  }

  @Test
  void anEstimateThatLeavesATraceIsCaught() {
    assertCaught(
        TANK,
        "estimating the error",
        inner ->
            new ForwardingParticipant(inner) {
              private int asked;

              @Override
              public List<ErrorEstimate> estimateError() {
                return List.of(new ErrorEstimate("level", 0, 1 + asked++, 1));
              }
            });
  }

  @Test
  void anEstimateFromHistoryThatIsNotSavedIsCaught() {
    assertCaught(
        TANK,
        "same error estimates",
        inner ->
            new ForwardingParticipant(inner) {
              private int commits;

              @Override
              public void commit() {
                super.commit();
                commits++;
              }

              @Override
              public List<ErrorEstimate> estimateError() {
                return commits < 3 ? List.of() : List.of(new ErrorEstimate("level", 0, 1, 1));
              }
            });
  }

  @Test
  void aChangedInputIsCaught() {
    assertCaught(
        TANK,
        "input \"flow\"",
        inner ->
            new ForwardingParticipant(inner) {
              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                Map<String, List<Sample>> outputs = super.solve(step, inputs, accuracy);
                inputs.get("flow").newest()[0] += 1;
                return outputs;
              }
            });
  }

  @Test
  void aReusedOutputArrayIsCaught() {
    assertCaught(
        TANK,
        "output \"level\" did",
        inner ->
            new ForwardingParticipant(inner) {
              private final double[] buffer = new double[1];

              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                buffer[0] = super.solve(step, inputs, accuracy).get("level").get(0).values()[0];
                return Map.of("level", List.of(new Sample(step.end(), buffer)));
              }
            });
  }

  @Test
  void anOutputOfTheWrongSizeIsCaught() {
    assertCaught(
        TANK,
        "2 values in place of 1",
        inner ->
            new ForwardingParticipant(inner) {
              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                return Map.of("level", List.of(new Sample(step.end(), new double[2])));
              }
            });
  }

  @Test
  void aSampleOutsideTheStepIsCaught() {
    assertCaught(
        TANK,
        "times must rise",
        inner ->
            new ForwardingParticipant(inner) {
              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                return Map.of("level", List.of(new Sample(step.start(), new double[1])));
              }
            });
  }

  @Test
  void sampleTimesThatWanderIsCaught() {
    assertCaught(
        TANK,
        "same sample times",
        inner ->
            new ForwardingParticipant(inner) {
              private int calls;

              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                calls++;
                return Map.of(
                    "level",
                    List.of(
                        new Sample(
                            step.at(1 - 1e-3 / calls),
                            super.solve(step, inputs, accuracy).get("level").get(0).values())));
              }
            });
  }

  @Test
  void aStepSizeThatIsCachedAcrossTrialsIsCaught() {
    assertCaught(
        TANK,
        "another size",
        inner ->
            new ForwardingParticipant(inner) {
              private Step first;

              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                first =
                    first == null || first.start() != step.start() || step.size() < first.size()
                        ? step
                        : first;
                return super.solve(
                    new Step(step.start(), step.end(), first.size()), inputs, accuracy);
              }
            });
  }

  @Test
  void aTrialWithoutACorrectionIsCaught() {
    assertCaught(
        TANK,
        "at least one correction",
        inner ->
            new ForwardingParticipant(inner) {
              private Map<String, List<Sample>> last;

              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                if (last == null || accuracy < 1e-3) {
                  last = super.solve(step, inputs, accuracy);
                }
                return last;
              }
            });
  }

  @Test
  void aRestoreThatDoesNothingIsCaught() {
    assertCaught(
        TANK,
        "restored state",
        inner ->
            new ForwardingParticipant(inner) {
              @Override
              public void restore(Map<String, double[]> state) {}
            });
  }

  @Test
  void aStateThatIsNotAllSavedIsCaught() {
    assertCaught(
        TANK,
        "fresh instance",
        inner ->
            new ForwardingParticipant(inner) {
              private int commits;

              @Override
              public void restore(Map<String, double[]> state) {
                super.restore(state);
                commits = 0;
              }

              @Override
              public void commit() {
                super.commit();
                commits++;
              }

              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                return super.solve(
                    step,
                    Map.of(
                        "flow",
                        Waveform.constant(
                            new double[] {inputs.get("flow").newest()[0] + 1e-12 * commits})),
                    accuracy);
              }
            });
  }

  @Test
  void aJacobianThatIsOffByAThousandthIsCaught() {
    assertCaught(
        Cubic.as(TANK),
        "the residual by the unknowns",
        inner ->
            new ForwardingLinearisable((Linearisable) inner) {
              @Override
              public Linearisation linearise(Set<String> inputs) {
                Linearisation right = super.linearise(inputs);
                return new Linearisation(
                    right.residualByUnknowns().scaled(1.001),
                    right.residualByInput(),
                    right.outputByUnknowns(),
                    right.outputByInput());
              }
            });
  }

  @Test
  void aWrongSignByAnInputIsCaught() {
    assertCaught(
        Cubic.as(TANK),
        "the residual by input",
        inner ->
            new ForwardingLinearisable((Linearisable) inner) {
              @Override
              public Linearisation linearise(Set<String> inputs) {
                Linearisation right = super.linearise(inputs);
                return new Linearisation(
                    right.residualByUnknowns(),
                    Map.of("flow", Cubic.scalar(1)),
                    right.outputByUnknowns(),
                    right.outputByInput());
              }
            });
  }

  @Test
  void aMissingBlockOfAnOutputIsCaught() {
    assertCaught(
        Cubic.as(TANK),
        "\"level\" by the unknowns",
        inner ->
            new ForwardingLinearisable((Linearisable) inner) {
              @Override
              public Linearisation linearise(Set<String> inputs) {
                Linearisation right = super.linearise(inputs);
                return new Linearisation(
                    right.residualByUnknowns(),
                    right.residualByInput(),
                    Map.of(),
                    right.outputByInput());
              }
            });
  }

  @Test
  void aMissingFeedThroughIsCaught() {
    assertCaught(
        Cubic.as(TANK),
        "\"level\" by input",
        inner ->
            new ForwardingLinearisable((Linearisable) inner) {
              @Override
              public Linearisation linearise(Set<String> inputs) {
                Linearisation right = super.linearise(inputs);
                return new Linearisation(
                    right.residualByUnknowns(),
                    right.residualByInput(),
                    right.outputByUnknowns(),
                    Map.of());
              }
            });
  }

  @Test
  void aSolveOfOtherEquationsIsCaught() {
    assertCaught(
        Cubic.as(TANK),
        "root of the residual",
        inner ->
            new ForwardingLinearisable((Linearisable) inner) {
              @Override
              public Map<String, List<Sample>> solve(
                  Step step, Map<String, Waveform> inputs, double accuracy) {
                return super.solve(
                    step,
                    Map.of(
                        "flow",
                        Waveform.constant(new double[] {1.01 * inputs.get("flow").newest()[0]})),
                    accuracy);
              }
            });
  }
}
