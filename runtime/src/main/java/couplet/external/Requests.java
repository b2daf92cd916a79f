package couplet.external;

import couplet.participant.FreeValue;
import couplet.participant.Port;
import couplet.participant.PortRequest;
import couplet.participant.ProbeRequest;
import couplet.participant.Sample;
import couplet.participant.Settings;
import couplet.participant.SettingsAccess;
import couplet.participant.Setup;
import couplet.participant.Step;
import couplet.participant.Waveform;
import couplet.proto.v1.PortSamples;
import couplet.proto.v1.ProgramProbe;
import couplet.proto.v1.ProgramSamples;
import couplet.proto.v1.ProgramSetup;
import couplet.proto.v1.ProgramSolve;
import couplet.proto.v1.ProgramState;
import couplet.wire.StateCodec;
import couplet.wire.StepCodec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The bodies of requests to a program. */
final class Requests {
  private Requests() {}

  static ProgramSetup setup(Setup setup) {
    Settings settings = setup.settings();
    ProgramSetup.Builder data =
        ProgramSetup.newBuilder().setParticipant(setup.name()).setSteady(setup.steady());
    for (PortRequest port : setup.ports()) {
      data.addPorts(
          ProgramSetup.Wanted.newBuilder()
              .setName(port.name())
              .setInput(port.direction() == Port.Direction.INPUT)
              .setField(port.field())
              .addAllBoundaries(port.on()));
    }
    SettingsAccess.freeValues(settings.get(ExternalType.OPTIONS))
        .forEach(one -> data.addOptions(value(one)));
    SettingsAccess.parameterValues(settings).forEach(one -> data.addParameters(value(one)));
    return data.build();
  }

  private static ProgramSetup.Value value(FreeValue value) {
    ProgramSetup.Value.Builder data =
        ProgramSetup.Value.newBuilder()
            .setKey(value.key())
            .setText(value.text())
            .setOrigin(value.origin());
    value.number().ifPresent(data::setNumber);
    return data.build();
  }

  static ProgramSamples atTimeZero(Map<String, double[]> ports) {
    ProgramSamples.Builder data = ProgramSamples.newBuilder();
    new TreeMap<>(ports)
        .forEach((port, values) -> data.addPorts(samples(port, List.of(new Sample(0, values)))));
    return data.build();
  }

  static ProgramSolve solve(Step step, Map<String, Waveform> inputs, double accuracy) {
    ProgramSolve.Builder data =
        ProgramSolve.newBuilder().setStep(StepCodec.encode(step)).setAccuracy(accuracy);
    new TreeMap<>(inputs)
        .forEach(
            (port, input) ->
                data.addInputs(
                    ProgramSolve.Input.newBuilder()
                        .setSamples(samples(port, input.samples()))
                        .setDegree(input.degree())));
    return data.build();
  }

  private static PortSamples samples(String port, List<Sample> samples) {
    return StepCodec.encode(new TreeMap<>(Map.of(port, samples))).get(0);
  }

  static ProgramState state(Map<String, double[]> state) {
    return ProgramState.newBuilder().addAllArrays(StateCodec.encode(new TreeMap<>(state))).build();
  }

  static ProgramProbe probe(ProbeRequest request) {
    return ProgramProbe.newBuilder()
        .setName(request.name())
        .setField(request.field())
        .addAllAt(Arrays.stream(request.at()).boxed().toList())
        .addAllBoundaries(request.on())
        .build();
  }
}
