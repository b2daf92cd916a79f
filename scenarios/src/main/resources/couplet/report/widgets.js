
// What both pages are made of. Strings become text nodes, never markup.
const data = JSON.parse(document.getElementById("data").textContent);
const main = document.querySelector("main");
const COLOURS = ["#0b6bb0", "#d55e00", "#009e73", "#b0569a", "#c79200", "#4aa8e0", "#6b4fbb", "#8c564b"];
const INK = "#1c2530";

/** An element, from "tag.class" and its children. */
function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...children.filter(child => child != null));
  return element;
}

function add(parent, ...description) {
  return parent.appendChild(el(...description));
}

function number(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6)
    ? Number(value.toPrecision(digits)).toExponential().replace("e+", "e")
    : String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
}

function duration(seconds) {
  if (seconds >= 7200) return number(seconds / 3600, 3) + " h";
  return seconds >= 120 ? number(seconds / 60, 3) + " min" : number(seconds, 3) + " s";
}

/** A part of the page. One that fails says so, and the others are still drawn. */
function section(title, fill) {
  const box = add(main, "section", el("h2", title));
  try {
    fill(box);
  } catch (error) {
    add(box, "p.message.bad", "This part could not be drawn: " + error.message);
    console.error(error);
  }
}

function heading(status, tone) {
  document.title = data.name + " – Couplet";
  add(main, "header", el("h1", data.name), el("span.badge." + tone, status));
}

function table(box, header, rows) {
  const row = (tag, cells) => el("tr", ...cells.map(cell => el(tag, cell)));
  add(box, "table.list", row("th", header), ...rows.map(cells => row("td", cells)));
}

function bar(share, colour) {
  const filled = el("div.bar");
  filled.style.width = 100 * Math.max(0, Math.min(1, share || 0)) + "%";
  if (colour) filled.style.background = colour;
  return el("div.track", filled);
}

/** A grid of charts. They are drawn once all are there, since that settles their width. */
function charts(box, specifications) {
  const grid = add(box, "div.charts");
  const figures = specifications.map(one => add(grid, "figure", el("h3", one.title)));
  return specifications.map((one, index) => chart(figures[index], one));
}

/** Draws lines {name, x, y, colour, dash, dots, stairs}, each with its own x. */
function chart(figure, { lines, note, across = "time", range, zero, log }) {
  const axis = { stroke: "#5d6b7a", grid: { stroke: "#edf0f3", width: 1 }, ticks: { show: false } };
  const values = (plot, ticks) => ticks.map(tick => (tick == null ? "" : number(tick, 7)));
  const size = (plot, labels) => 18 + 7 * Math.max(5, ...(labels ?? []).map(label => label.length));
  const y = log ? { distr: 3 } : {};
  if (zero) y.range = (plot, low, high) => [0, 1.08 * high || 1];
  if (range) y.range = () => uPlot.rangeNum(range[0], range[1], 0.05, true);
  const series = lines.map((line, index) => {
    const stroke = line.colour ?? COLOURS[index % COLOURS.length];
    return {
      label: line.name,
      stroke,
      width: line.dots ? 0 : 1.5,
      dash: line.dash ? [6, 5] : undefined,
      spanGaps: true,
      paths: line.stairs ? uPlot.paths.stepped({ align: -1 }) : undefined,
      points: { show: Boolean(line.dots) || line.x.length === 1, size: 8, fill: stroke },
      value: (plot, value) => (value == null ? "" : number(value, 6)),
    };
  });
  const plot = new uPlot(
    {
      width: figure.clientWidth,
      height: 230,
      scales: { x: { time: false }, y },
      axes: [{ ...axis, values, size: 28, space: 70 }, { ...axis, values, size }],
      series: [{ label: across, value: (plot, value) => (value == null ? "" : number(value, 6)) }, ...series],
    },
    uPlot.join(lines.map(line => [line.x, line.y])),
    figure);
  new ResizeObserver(() => requestAnimationFrame(() => {
    if (plot.width !== figure.clientWidth) plot.setSize({ width: figure.clientWidth, height: 230 });
  })).observe(figure);
  if (note) add(figure, "p.note", note);
  const missing = lines.reduce((sum, line) => sum + (line.notFinite ?? 0), 0);
  if (missing) add(figure, "p.note", missing + " values are not finite, and are left out.");
  return plot;
}
