
// The page of a comparison of strategies.
const completed = data.strategies.filter(one => one.probes);
const colourOf = one => COLOURS[completed.indexOf(one) % COLOURS.length];
const lineOf = (one, history) => ({ ...history, name: one.name, colour: colourOf(one), dash: completed.indexOf(one) >= COLOURS.length });
const verdictTone = data.strategies[0].status === "accurate" ? "good" : "bad";

heading(data.strategies.length + " strategies", verdictTone);
add(main, "div.message." + verdictTone, data.verdict);
showWarnings(data.warnings);

section("Ranking", box => {
  const slowest = Math.max(...completed.map(one => one.seconds));
  table(box, ["Rank", "Strategy", "Status", "Iterations", "Solver calls", "Difference", "Time", "", ""], data.strategies.map((one, index) => [
    one.status === "accurate" ? index + 1 : "",
    el("details", el("summary", one.name), el("pre", one.settings)),
    el("span.badge." + (one.status === "accurate" ? "good" : one.probes ? "warn" : "bad"), one.status),
    number(one.meanIterations, 3),
    number(one.calls),
    number(one.difference, 2),
    one.probes ? duration(one.seconds) : "–",
    one.probes ? bar(one.seconds / slowest, colourOf(one)) : "",
    el("span.note", one.note),
  ]));
  add(box, "p.note", `Iterations are per step. Differences are from the reference run, ${data.baseline}. Click a strategy for its settings.`);
});

if (data.probes.some(probe => probe.count > 1) && completed.length) {
  section("Iterations", box => charts(box, [{ title: "Per step", scale: FROM_ZERO, lines: completed.map(one => lineOf(one, one.iterations)) }]));
  section("Probes", box => {
    charts(box, data.probes.map(probe => ({
      title: probe.name,
      lines: [
        ...completed.flatMap(one => one.probes.filter(own => own.name === probe.name).map(own => lineOf(one, own))),
        { ...probe, name: "reference run", colour: INK, dash: true },
      ],
    })));
    add(box, "p.note", "Click a name in a legend to hide its line. Drag across a plot to zoom, and double-click to go back.");
  });
} else {
  section("Probes", box => {
    const row = (name, own) => [name, ...data.probes.map(probe => number(own.find(one => one.name === probe.name)?.y.at(-1), 8))];
    table(box, ["Strategy", ...data.probes.map(probe => probe.name)], [row("reference run", data.probes), ...completed.map(one => row(one.name, one.probes))]);
  });
}
add(main, "footer", "Made by Couplet. Charts by uPlot (MIT licence).");
