package couplet.cli;

import static couplet.text.Digits.rounded;

import couplet.check.Findings;
import couplet.check.MemoryEstimate;
import couplet.check.MeshQuality;
import couplet.coupling.exchange.Exchange;
import couplet.coupling.exchange.Link;
import couplet.coupling.scheme.CouplingPlan;
import couplet.participant.Port;
import couplet.participant.Warning;
import couplet.scenario.Participants;
import couplet.time.TimePlan;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.stream.Collectors;

/** Describes a scenario that has passed its check. */
record CheckReport(Findings findings, PrintWriter out) {
  private static final double MEGABYTE = 1 << 20;

  /** Prints it all, for a heap of so many bytes. */
  void print(long heap) {
    out.println("Participants");
    findings.members().forEach(this::participant);
    findings.unstarted().forEach(name -> out.println("  " + title(name) + ", not started"));
    if (!findings.links().isEmpty()) {
      out.println("Exchanges");
    }
    findings.links().forEach(this::exchange);
    CouplingPlan plan = findings.scenario().coupling();
    out.println(
        "Scheme: "
            + plan.scheme().key()
            + (plan.monolithic() ? "" : ", in the order " + String.join(", ", plan.order())));
    out.println("Steps: " + steps(findings.scenario().time()));
    double bytes = MemoryEstimate.bytes(findings);
    out.printf(
        Locale.ROOT,
        "Memory: about %s MB in one process, of a heap of %.0f MB%n",
        rounded(bytes / MEGABYTE, 2),
        heap / MEGABYTE);
    if (bytes > heap) {
      findings
          .scenario()
          .warnings()
          .add(
              new Warning(
                  "memory",
                  "that exceeds the heap.",
                  "Raise it, as in JAVA_OPTS=-Xmx16g, or use a coarser mesh."));
    }
    findings.scenario().warnings().all().forEach(out::println);
    out.println(
        findings.unstarted().isEmpty()
            ? "No mistakes found."
            : "No mistakes found so far. The ports and probes of "
                + String.join(", ", findings.unstarted())
                + " and the initial state were not checked: that needs --allow-external.");
  }

  private String title(String name) {
    Participants participants = findings.scenario().participants();
    return name
        + ": "
        + participants.type(name).name()
        + participants.node(name).map(node -> " on node " + node).orElse("");
  }

  private void participant(Findings.Member member) {
    out.println(
        "  "
            + title(member.name())
            + member.grid().map(grid -> ", " + grid.cellCount() + " cells").orElse("")
            + ", "
            + member.unknowns()
            + " unknowns");
    member
        .grid()
        .flatMap(MeshQuality::of)
        .ifPresent(
            quality -> {
              out.println(
                  "    edges from "
                      + rounded(quality.shortestEdge(), 3)
                      + " to "
                      + rounded(quality.longestEdge(), 3));
              out.println("    smallest scaled Jacobian " + show(quality.jacobian()));
              out.println("    largest aspect ratio " + show(quality.aspect()));
            });
  }

  private void exchange(Link link) {
    Exchange exchange = link.exchange();
    out.println(
        "  "
            + end(exchange.from(), link.source())
            + " -> "
            + end(exchange.to(), link.target())
            + ", "
            + exchange.mapping().name());
  }

  private static String end(Exchange.End end, Port port) {
    return end.participant()
        + " "
        + port.name()
        + " ("
        + port.grid().pointCount()
        + " x "
        + port.components()
        + ")";
  }

  private static String steps(TimePlan time) {
    if (time.steady()) {
      return time.end() == 0
          ? "one, steady"
          : "steady, continued up to t = " + rounded(time.end(), 6);
    }
    String end = " up to t = " + rounded(time.end(), 6);
    if (time.tolerance().isPresent()) {
      return "chosen for a tolerance of " + rounded(time.tolerance().get(), 3) + end;
    }
    double first = time.timeline().get().propose(Double.POSITIVE_INFINITY).size();
    return rounded(time.end() / first, 6)
        + " at the first size of "
        + rounded(first, 6)
        + ","
        + end;
  }

  private static String show(MeshQuality.Worst worst) {
    return rounded(worst.value(), 3)
        + worst.place().stream()
            .map(value -> rounded(value, 4))
            .collect(Collectors.joining(", ", " at (", ")"));
  }
}
