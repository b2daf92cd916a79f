package couplet.wire;

import couplet.coupling.exchange.PortId;
import couplet.coupling.host.PortTotal;
import couplet.coupling.scheme.Move;
import couplet.coupling.scheme.PortChange;
import couplet.participant.ErrorEstimate;
import couplet.participant.Sample;
import couplet.participant.Step;
import couplet.proto.v1.EstimateData;
import couplet.proto.v1.PortSamples;
import couplet.proto.v1.SampleData;
import couplet.proto.v1.StepData;
import couplet.proto.v1.Sweep;
import couplet.proto.v1.Swept;
import couplet.proto.v1.TotalData;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** What travels in every step, to and from its messages. */
public final class StepCodec {
  private StepCodec() {}

  public static StepData encode(Step step) {
    return StepData.newBuilder()
        .setStart(step.start())
        .setEnd(step.end())
        .setSize(step.size())
        .build();
  }

  public static Step decode(StepData data) {
    return new Step(data.getStart(), data.getEnd(), data.getSize());
  }

  public static List<PortSamples> encode(SortedMap<String, List<Sample>> ports) {
    List<PortSamples> encoded = new ArrayList<>();
    ports.forEach(
        (port, samples) -> {
          PortSamples.Builder data = PortSamples.newBuilder().setPort(port);
          for (Sample sample : samples) {
            data.addSamples(
                SampleData.newBuilder()
                    .setTime(sample.time())
                    .setValues(Bytes.of(sample.values())));
          }
          encoded.add(data.build());
        });
    return encoded;
  }

  public static SortedMap<String, List<Sample>> decode(List<PortSamples> ports) {
    SortedMap<String, List<Sample>> decoded = new TreeMap<>();
    for (PortSamples port : ports) {
      List<Sample> samples = new ArrayList<>();
      for (SampleData sample : port.getSamplesList()) {
        samples.add(new Sample(sample.getTime(), Bytes.doubles(sample.getValues())));
      }
      decoded.put(port.getPort(), samples);
    }
    return decoded;
  }

  public static Sweep encode(Move.Sweep sweep, Step step) {
    Sweep.Builder data =
        Sweep.newBuilder()
            .setStep(encode(step))
            .setAccuracy(sweep.accuracy())
            .setGuess(
                switch (sweep.guess()) {
                  case PREDICT -> Sweep.Guess.GUESS_PREDICT;
                  case ACCELERATE -> Sweep.Guess.GUESS_ACCELERATE;
                  case GATHER_RATES -> Sweep.Guess.GUESS_GATHER_RATES;
                  case KEEP -> Sweep.Guess.GUESS_KEEP;
                });
    sweep
        .stages()
        .groups()
        .forEach(group -> data.addStages(Sweep.Stage.newBuilder().addAllParticipants(group)));
    return data.build();
  }

  public static Swept.Change encode(PortChange change) {
    return Swept.Change.newBuilder()
        .setParticipant(change.port().participant())
        .setPort(change.port().port())
        .setLagged(change.lagged())
        .setChange(change.change())
        .setValue(change.value())
        .setPeak(change.peak())
        .setMotion(change.detail().motion())
        .setNoise(change.detail().noise())
        .setResampling(change.detail().resampling())
        .build();
  }

  public static PortChange decode(Swept.Change data) {
    return new PortChange(
        new PortId(data.getParticipant(), data.getPort()),
        data.getLagged(),
        data.getChange(),
        data.getValue(),
        data.getPeak(),
        new PortChange.Detail(data.getMotion(), data.getNoise(), data.getResampling()));
  }

  public static EstimateData encode(ErrorEstimate estimate) {
    return EstimateData.newBuilder()
        .setPart(estimate.part())
        .setError(estimate.error())
        .setSize(estimate.size())
        .setOrder(estimate.order())
        .build();
  }

  public static ErrorEstimate decode(EstimateData data) {
    return new ErrorEstimate(data.getPart(), data.getError(), data.getSize(), data.getOrder());
  }

  public static TotalData encode(PortTotal total) {
    return TotalData.newBuilder()
        .setPort(total.port())
        .setInput(total.input())
        .setQuantity(total.quantity())
        .setValue(total.value())
        .build();
  }
}
