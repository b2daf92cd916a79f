package couplet.scenario;

import couplet.participant.Key;
import couplet.participant.Limit;
import couplet.participant.Mistakes;
import couplet.participant.ProbeRequest;
import couplet.participant.Settings;
import couplet.time.FrameSchedule;
import couplet.time.OutputTimes;
import couplet.time.TimePlan;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a run reports.
 *
 * @param probes of each participant that has any, by name
 * @param frames when the fields are written
 */
public record OutputPlan(SortedMap<String, List<ProbeRequest>> probes, FrameSchedule frames) {
  private static final int USUAL_FRAMES = 100;

  private static final Key<String> PARTICIPANT =
      Key.text("participant").required().doc("The participant that is asked.");
  private static final Key<String> FIELD =
      Key.text("field")
          .required()
          .doc("What it reports. The participant's type says which fields it has.");
  private static final Key<double[]> AT =
      Key.numbers("at").unit("m").doc("The undeformed position at which the field is read.");
  private static final Key<List<String>> ON =
      Key.names("on").orElse(List.of()).doc("The boundaries over which the field is taken.");
  private static final Key<Integer> FIELDS_EVERY =
      Key.count("fields-every", 0)
          .doc(
              "The steps between two frames of the fields; 0 writes none. Without it, times or interval, a run has about 100 frames.");

  private static final Key<double[]> TIMES =
      Key.numbers("times")
          .unit("s")
          .doc(
              "Times on which steps land exactly. Without fields-every, the fields are written at them.");
  private static final Key<Double> INTERVAL =
      Key.positive("interval").unit("s").doc("Makes each of its multiples such a time.");

  static final Key<SortedMap<String, Settings>> PROBES =
      Key.named("probes", List.of(PARTICIPANT, FIELD, AT, ON))
          .doc("The columns of probes.csv, by name.");
  static final Key<Settings> OUTPUT =
      Key.group("output", List.of(FIELDS_EVERY, TIMES, INTERVAL)).doc("What is written.");

  /** The probes without a mistake, by participant. The mistakes of the others are noted. */
  static SortedMap<String, List<ProbeRequest>> readProbes(
      Settings root, Participants participants, Mistakes mistakes) {
    SortedMap<String, List<ProbeRequest>> probes = new TreeMap<>();
    root.get(PROBES)
        .forEach(
            (name, probe) ->
                mistakes.passes(
                    () -> {
                      probe.check(PROBES.children());
                      Names.checkNew("probe", name, probe);
                      if (name.equals("time")) {
                        throw probe.error(
                            "a probe is named \"time\", like the first column of probes.csv. Rename it.");
                      }
                      probes
                          .computeIfAbsent(
                              Names.participant(probe, PARTICIPANT, participants.names()),
                              key -> new ArrayList<>())
                          .add(
                              new ProbeRequest(
                                  name,
                                  probe.get(FIELD),
                                  probe.find(AT).orElse(new double[0]),
                                  probe.get(ON),
                                  probe.origin()));
                    }));
    return probes;
  }

  static OutputPlan read(
      Settings root, SortedMap<String, List<ProbeRequest>> probes, TimePlan time) {
    checkFrames(root, time);
    FrameSchedule frames =
        root.get(OUTPUT)
            .find(FIELDS_EVERY)
            .map(steps -> FrameSchedule.every(steps, time.end()))
            .orElse(
                times(root).isEmpty()
                    ? FrameSchedule.spread(USUAL_FRAMES, time.end())
                    : FrameSchedule.at(times(root), time.end()));
    return new OutputPlan(probes, frames);
  }

  private static void checkFrames(Settings root, TimePlan time) {
    Settings output = root.get(OUTPUT);
    output
        .find(INTERVAL)
        .ifPresent(
            interval ->
                Limit.FRAMES.check(
                    time.end() / interval,
                    output.origin(INTERVAL)
                        + ": output.interval is "
                        + interval
                        + " and time.end is "
                        + time.end()));
    int every = output.find(FIELDS_EVERY).orElse(0);
    if (every > 0) {
      double steps = TimePlan.fixedSteps(root.get(TimePlan.KEY)).orElse(0.0);
      Limit.FRAMES.check(
          steps / every,
          output.origin(FIELDS_EVERY)
              + ": output.fields-every is "
              + every
              + " in "
              + Math.round(steps)
              + " steps");
    }
  }

  /** The times on which steps must land. */
  static OutputTimes times(Settings root) {
    Settings output = root.get(OUTPUT);
    return new OutputTimes(
        output.find(TIMES).orElse(new double[0]),
        output.find(INTERVAL).orElse(Double.POSITIVE_INFINITY));
  }

  /** The probes of one participant. */
  public List<ProbeRequest> probesOf(String participant) {
    return List.copyOf(probes.getOrDefault(participant, List.of()));
  }
}
