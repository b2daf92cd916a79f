
// The page of a run.
const summary = data.summary ?? {};
const probes = data.probes ?? [];
const references = summary.references ?? [];
const stepColumn = name => (data.steps ?? []).find(column => column.name === name);
const stepCount = stepColumn("step")?.count ?? 0;
// A continuation is shown like a run in time, with its parameter for the time.
const steady = !summary.continuation && (summary.steady ?? (stepCount === 1 && probes.every(probe => probe.count === 1)));

const reached = stepColumn("step")?.x.at(-1) ?? 0;
const missed = references.filter(one => !one.passed);
// The page says more of missed values than their warning does, and older runs have none.
const warnings = (summary.warnings ?? []).filter(warning => warning.id !== "reference:missed");
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

function showStatus() {
  const doubts = [[warnings.length, "warning"], [missed.length, "missed reference value"]].filter(([count]) => count).map(one => counted(...one));
  const tone = summary.status === "failed" ? "bad" : summary.status === "completed" && !doubts.length ? "good" : "warn";
  heading((summary.status ?? "unfinished") + (doubts.length ? ", with " + doubts.join(" and ") : ""), tone);
  if (summary.description) add(main, "p", summary.description);
  if (summary.message) add(main, "div.message." + tone, summary.message);
  if (!data.summary) add(main, "div.message.warn", "There is no summary: the run is still going, or was killed. This page shows what it had written.");
  showWarnings(warnings);
  if (missed.length) showMisses();
  if (summary.status !== "completed" && stepCount) {
    add(main, "p", summary.status ? "" : "If it was killed, ", el("code", "couplet resume DIR"), " goes on from the last checkpoint, where DIR is this run's results folder.",
      ...(summary.status === "failed" ? [" Add ", el("code", "--set KEY=VALUE"), " to change a setting first."] : []));
  }
  data.problems.forEach(problem => add(main, "div.message.bad", problem));
}

function showMisses() {
  const early = missed.filter(one => /^the run ends at .*, before/.test(one.note)).length;
  add(main, "div.message.bad",
    el("b", `The run misses ${missed.length} of its ${counted(references.length, "reference value")}.`),
    steady ? "" : ` It ends at t = ${number(reached, 6)}` + (early ? `, which is too early for ${early} of them.` : "."),
    "\n", el("b", "Remedy: "),
    ...(early
      ? [el("code", "couplet resume DIR --set time.end=T"), " takes it further, where DIR is this run's results folder."]
      : ["The table below says by how much."]),
    " If the scenario was changed on purpose, change or remove its reference block.").role = "alert";
}

function showOutcome() {
  showStatus();
  if (summary.stack_trace) add(main, "details", el("summary", "Stack trace"), el("pre", summary.stack_trace));
  const tiles = [
    [!steady, number(stepCount), "steps"],
    [!steady && stepCount, number(reached, 6), "time reached"],
    [summary.mean_iterations, number(summary.mean_iterations, 3), steady ? "iterations" : "iterations per step"],
    [steady && stepCount, number(stepColumn("residual")?.y.at(-1), 2), "last residual"],
    [summary.unknowns, number(summary.unknowns), "unknowns"],
    [data.summary, duration(summary.wall_seconds), "wall time"],
    [data.summary, number(summary.recoveries), "recoveries"],
    [references.length, references.length - missed.length + " of " + references.length, "references met", missed.length ? ".bad" : ".good"],
  ];
  add(main, "div.tiles", ...tiles.filter(([shown]) => shown).map(([, value, label, tone = ""]) => el("div.tile" + tone, el("b", value), el("span", label))));
}

const KINDS = {
  benchmark: "a value that others have published for this problem",
  exact: "an exact solution",
  consistency: "a balance, a symmetry, a bound or a simpler theory, which a wrong answer may meet too",
};
const isMidrange = one => one.statistic === "midrange" || one.statistic === "mean";

/** Says what an error is a share of, unless that is the expected value. Older summaries give no name. */
function base(one) {
  if (one.scale_name) return ` of ${one.scale_name}, ${number(one.scale)}`;
  return !one.scale || [one.low, one.high, one.measured].map(Math.abs).includes(one.scale) ? "" : " of " + number(one.scale);
}

function showReferences(box) {
  const share = (one, value) => (one.scale && value != null ? number((100 * value) / one.scale, 2) + " %" : number(value, 2));
  const marked = Object.keys(KINDS).filter(kind => references.some(one => one.kind === kind));
  table(box, ["Quantity", ...(marked.length ? ["Kind"] : []), "Expected", "Measured", "Error", "Tolerance", "", ""], references.map(one => [
    one.quantity,
    ...(marked.length ? [one.kind] : []),
    one.low === one.high ? number(one.low, 6) : number(one.low, 6) + " to " + number(one.high, 6),
    number(one.measured, 6),
    el("span", el("span.whole", share(one, one.error)), base(one)),
    one.tolerance === 0 && one.low < one.high ? "the range" : share(one, one.tolerance),
    one.passed ? el("span.badge.good", "pass") : el("span.badge.bad", one.measured == null ? "not measured" : "fail"),
    one.note,
  ]));
  if (references.some(one => one.statistic === "mean")) add(box, "p.note", "A mean is the midrange, (max + min) / 2 over the last period. It is no time average.");
  marked.forEach(kind => add(box, "p.note", el("b", kind), ": " + KINDS[kind] + "."));
  new Set(references.map(one => one.source).filter(Boolean)).forEach(source => add(box, "p.note", "Source: " + source));
}

/** An amplitude is drawn about the expected midrange, or else about the measured one. */
function referenceLines(probe) {
  const own = references.filter(one => one.formula === probe.name);
  const middle = one => one && (one.low + one.high) / 2;
  const mean = middle(own.find(isMidrange)) ?? summary.probes?.[probe.name]?.mean;
  const lines = own.filter(one => one.times.length > 1).map(one => ({ name: "expected " + one.statistic, x: one.times, y: one.values, dash: true, colour: COLOURS[1] }));
  const dots = new Map(own.filter(one => one.times.length === 1 && one.times[0] <= probe.x.at(-1)).map(one => [one.times[0], one.values[0]]).sort((a, b) => a[0] - b[0]));
  if (dots.size) lines.push({ name: "expected", x: [...dots.keys()], y: [...dots.values()], dots: true, colour: COLOURS[1] });
  for (const one of own.filter(one => one.statistic === "amplitude" && Number.isFinite(mean + middle(one)))) {
    for (const [name, level] of [["+ amplitude", mean + middle(one)], ["− amplitude", mean - middle(one)]]) {
      lines.push({ name, x: [probe.x[0], probe.x.at(-1)], y: [level, level], dash: true, colour: COLOURS[2] });
    }
  }
  return lines;
}

/** What a reference value has measured comes first, since older summaries may have taken another period. */
function caption(probe) {
  const known = summary.probes?.[probe.name] ?? {};
  const measured = test => references.find(one => one.formula === probe.name && test(one))?.measured;
  const midrange = measured(isMidrange) ?? known.mean;
  const amplitude = measured(one => one.statistic === "amplitude") ?? known.amplitude;
  const parts = [`Ends at ${number(probe.y.at(-1), 6)}.`];
  if (known.period || known.frequency) {
    parts.push(`Last period${known.period ? ` (${number(known.period)})` : ""}: midrange ${number(midrange)} ± ${number(amplitude)}`
      + (known.average == null ? "." : `, time average ${number(known.average)}.`));
    if (known.frequency) parts.push(`Frequency ${number(known.frequency)}.`);
  } else if (known.run_average != null && !summary.continuation) {
    parts.push(`Time average of the run: ${number(known.run_average)}.`);
  }
  return parts.join(" ");
}

function showProbes(box) {
  if (probes.every(probe => probe.count + probe.notFinite <= 1)) {
    table(box, ["Probe", "Value"], probes.map(probe => [probe.name, number(probe.y[0], 8)]));
    return;
  }
  charts(box, probes.map(probe => ({ title: probe.name, lines: [probe, ...referenceLines(probe)], note: caption(probe) })));
  add(box, "p.note", "Drag across a plot to zoom, and double-click to go back."
    + (probes.some(probe => probe.x.length < probe.count) ? " These histories are thinned to the highest and lowest of neighbouring steps." : ""));
}

function showSteps(box) {
  const stairs = (...names) => names.map(stepColumn).filter(Boolean).map(column => ({ ...column, stairs: true }));
  const curve = line => ({ ...line, stairs: false });
  charts(box, [
    { title: "Iterations and rejections", lines: stairs("iterations", "rejections"), scale: FROM_ZERO },
    { title: "Step size", lines: stairs("dt"), scale: FROM_ZERO },
    { title: "Residual at acceptance", lines: stairs("residual").map(curve), scale: LOGARITHMIC },
    { title: "Wall seconds per step", lines: stairs("seconds").map(curve), scale: LOGARITHMIC },
  ].filter(one => one.lines.some(line => line.y.some(value => value > 0))));
}

function showBalances(box) {
  const single = data.balances.every(one => one.sent.count <= 1);
  table(box, ["Interface", "Quantity", ...(single ? ["Sent", "Received", "Relative gap"] : ["Largest value", "Largest relative gap", "At time"])],
    data.balances.map(one => [one.interface, one.quantity, ...(single
      ? [number(one.sent.y[0], 8), number(one.received.y[0], 8), number(one.gap, 2)]
      : [number(one.size), number(one.gap, 2), one.gap ? number(one.gapTime, 6) : ""])]));
  add(box, "p.note", "A gap is the difference between sent and received, over the largest value of either in the run.");
  if (!single) charts(box, data.balances.map(one => ({ title: one.interface + ": " + one.quantity, lines: [one.sent, { ...one.received, dash: true }] })));
}

function showTime(box) {
  const { setup, steps, solves, fields } = summary.phase_seconds;
  const row = (name, seconds, calls, colour) => [name, duration(seconds), number((100 * seconds) / summary.wall_seconds, 2) + " %", calls, bar(seconds / summary.wall_seconds, colour)];
  const rest = steps - Object.values(solves).reduce((sum, seconds) => sum + seconds, 0);
  table(box, ["Phase", "Time", "Of wall time", "Solver calls", ""], [
    row("Setup", setup, ""),
    row(steady ? "Solving" : "Steps", steps, ""),
    ...Object.entries(solves).map(([name, seconds]) => row("\u2003in " + name, seconds, number(summary.solver_calls?.[name]), COLOURS[5])),
    ...(rest > 0 ? [row(summary.scheme === "monolithic" ? "\u2003coupled linear algebra and the rest" : "\u2003coupling and the rest", rest, "", COLOURS[5])] : []),
    row("Writing fields", fields, ""),
  ]);
  add(box, "p.note", "Participants may work at the same time, and fields are written beside the steps, so the shares need not add up.");
}

showOutcome();
if (data.fields?.parts.length || data.fields?.notes.length) section("Fields", box => showFields(box, data.fields, steady, reached));
if (references.length) section("Reference values", showReferences);
if (probes.length) section("Probes", showProbes);
if (stepCount && !steady) section("Steps", showSteps);
if (data.balances?.length) section("Interface balances", showBalances);
if (summary.phase_seconds) section("Where the time went", showTime);
if (summary.participants?.length) section(summary.exchanges?.length ? "Coupling: " + summary.scheme : "Participants", box => showGraph(box, summary.participants, summary.exchanges));
add(main, "footer", summary.versions ? `Couplet ${summary.versions.couplet} on Java ${summary.versions.java}. ` : "", "Charts by uPlot (MIT licence).");
