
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

/** Each doubt with its remedy. */
function showWarnings(warnings) {
  for (const { problem, remedy } of warnings) {
    add(main, "div.message.warn", el("b", "Warning: "), problem, "\n", el("b", "Remedy: "), remedy).role = "alert";
  }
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
function chart(figure, { lines, note, across = "time", scale = LINEAR }) {
  const size = (plot, labels) => 18 + 7 * Math.max(5, ...(labels ?? []).map(label => label.length));
  const series = lines.map((line, index) => {
    const stroke = line.colour ?? COLOURS[index % COLOURS.length];
    return {
      label: line.name,
      stroke,
      width: line.dots ? 0 : 1.5,
      dash: line.dash ? [6, 5] : undefined,
      spanGaps: true,
      paths: line.stairs ? uPlot.paths.stepped({ align: -1 }) : undefined,
      points: { show: Boolean(line.dots) || line.y.filter(value => scale.place(value) != null).length === 1, size: 8, fill: stroke },
      value: (plot, place) => (place == null ? "" : number(scale.read(place), 6)),
    };
  });
  const plot = new uPlot(
    {
      width: figure.clientWidth,
      height: 230,
      scales: { x: { time: false }, y: { range: (plot, low, high) => scale.range(low, high) } },
      axes: [{ ...axis(LINEAR, plot => plot.width, 80), size: 28 }, { ...axis(scale, plot => plot.height, 30), size }],
      series: [{ label: across, value: (plot, value) => (value == null ? "" : number(value, 6)) }, ...series],
    },
    uPlot.join(lines.map(line => [line.x, line.y.map(scale.place)])),
    figure);
  new ResizeObserver(() => requestAnimationFrame(() => {
    if (plot.width !== figure.clientWidth) plot.setSize({ width: figure.clientWidth, height: 230 });
  })).observe(figure);
  if (note) add(figure, "p.note", note);
  const missing = lines.reduce((sum, line) => sum + (line.notFinite ?? 0), 0);
  if (missing) add(figure, "p.note", missing + " values are not finite, and are left out.");
  return plot;
}
