package couplet.actor;

import couplet.participant.Sample;
import couplet.proto.v1.Failure;
import couplet.proto.v1.Outputs;
import couplet.wire.StepCodec;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Passes a request through the participants, stage after stage. It goes on only when everyone in a
 * stage has answered, so that one's success hides no other's failure.
 */
final class Relay {
  private final Iterator<? extends List<String>> stages;
  private final Consumer<String> ask;
  private final BiConsumer<String, SortedMap<String, List<Sample>>> take;
  private final Consumer<Optional<Failure>> done;
  private final Set<String> awaited = new TreeSet<>();
  private final SortedMap<String, Failure> failures = new TreeMap<>();

  /**
   * Prepares the relay.
   *
   * @param ask sends the request to a participant
   * @param take gets a participant's outputs
   * @param done is called once at the end, with the failure that is first by name if there is any
   */
  Relay(
      List<? extends List<String>> stages,
      Consumer<String> ask,
      BiConsumer<String, SortedMap<String, List<Sample>>> take,
      Consumer<Optional<Failure>> done) {
    this.stages = stages.iterator();
    this.ask = ask;
    this.take = take;
    this.done = done;
  }

  /** Asks the next stage, or ends. */
  void advance() {
    if (failures.isEmpty() && stages.hasNext()) {
      List<String> stage = stages.next();
      awaited.addAll(stage);
      // This thread would only wait, so it serves the last one itself and spares two wake-ups.
      int last = stage.size() - 1;
      stage.subList(0, last).forEach(ask);
      HelpingExecutor.sendAndHelp(() -> ask.accept(stage.get(last)));
    } else {
      done.accept(failures.values().stream().findFirst());
    }
  }

  void receive(Outputs outputs) {
    if (!awaited.remove(outputs.getParticipant())) {
      return;
    }
    if (outputs.hasFailure()) {
      failures.put(outputs.getParticipant(), outputs.getFailure());
    } else {
      take.accept(outputs.getParticipant(), StepCodec.decode(outputs.getPortsList()));
    }
    if (awaited.isEmpty()) {
      advance();
    }
  }
}
