package couplet.results;

import couplet.participant.Warning;
import couplet.participant.Warnings;
import couplet.proto.v1.Observation;
import couplet.proto.v1.WarningData;
import couplet.reference.References;
import couplet.run.Comparison;
import couplet.run.RunListener;
import couplet.wire.WarningCodec;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Gathers a run's warnings from all its processes, and tells the listeners of each one once. */
final class WarningLog {
  private static final int NAMED_REFERENCES = 5;

  private final Warnings warnings;
  private final List<RunListener> listeners;
  private final Set<String> told = new TreeSet<>();

  WarningLog(Warnings warnings, List<RunListener> listeners) {
    this.warnings = warnings;
    this.listeners = listeners;
  }

  /** Adds those that a checkpoint or a participant holds. */
  void add(List<WarningData> messages) {
    WarningCodec.decode(messages).forEach(warnings::add);
  }

  /** Takes the participants' warnings, and tells of all that are new. */
  void observe(List<Observation> observations) {
    observations.forEach(one -> add(one.getWarningsList()));
    tell();
  }

  /** Warns of each probe that reads no finite number. */
  void checkProbes(double time, SortedMap<String, double[]> readings) {
    readings.forEach(
        (probe, values) -> {
          if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            warnings.add(
                new Warning(
                    "probes." + probe + ":not-finite",
                    "probe \""
                        + probe
                        + "\" reads "
                        + Arrays.toString(values)
                        + " at t = "
                        + time
                        + ", so it has no statistics.",
                    "Check its field and place, and the expressions that its participant is given: one may divide by zero, or take the root of a negative number."));
          }
        });
  }

  /** Warns of each table that lacks rows from before a checkpoint. */
  void checkTables(ResumePoint point) {
    for (Table table : point.incomplete()) {
      warnings.add(
          new Warning(
              table.fileName() + ":rows-missing",
              table.fileName()
                  + " lacks rows up to step "
                  + point.checkpoint().getStep()
                  + " (t = "
                  + point.checkpoint().getTime()
                  + "), since it was changed or removed. The summary, the reference values and the report rest on the rows that it has.",
              "Look for the earlier rows in the folder set-aside, or in the run that this one was copied from. For whole statistics, run the scenario again."));
    }
  }

  /** Warns if reference values are missed, but not of those that the run ended too early for. */
  void checkReferences(List<Comparison> comparisons) {
    List<String> missed =
        comparisons.stream()
            .filter(one -> !one.passed() && !References.unreached(one))
            .map(Comparison::quantity)
            .toList();
    if (!missed.isEmpty()) {
      warnings.add(
          new Warning(
              References.MISSED,
              "the run misses "
                  + missed.size()
                  + " of its "
                  + comparisons.size()
                  + " reference values: "
                  + missed.stream().limit(NAMED_REFERENCES).collect(Collectors.joining("; "))
                  + (missed.size() > NAMED_REFERENCES ? "; and more." : "."),
              "See by how much in the report, or with \"couplet validate\". If the scenario was changed on purpose, change or remove its reference block."));
    }
  }

  /** Tells of those that are new. */
  void tell() {
    for (Warning warning : warnings.beyond(told)) {
      listeners.forEach(listener -> listener.warned(warning));
    }
  }

  List<Warning> all() {
    return warnings.all();
  }
}
