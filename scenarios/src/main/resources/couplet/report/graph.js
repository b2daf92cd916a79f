
// The coupling graph: participants in a row, with forward exchanges above and the others below.

function shape(parent, tag, attributes, text) {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  if (text) element.textContent = text;
  return element;
}

function showGraph(box, participants, exchanges) {
  const names = participants.map(one => one.name);
  const width = Math.max(130, ...participants.map(one => 20 + 9 * Math.max(one.name.length, one.type.length)));
  const pitch = width + 170, half = 26;
  const links = new Map();
  for (const { from, to, output, input } of exchanges) {
    const key = names.indexOf(from) + " " + names.indexOf(to);
    links.set(key, [...(links.get(key) ?? []), output === input ? output : output + " → " + input]);
  }
  const svg = shape(box, "svg", { role: "img", "aria-label": "Coupling graph" });
  const head = shape(svg, "marker", { id: "head", viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 7, markerHeight: 7, orient: "auto" });
  shape(head, "path", { d: "M0 0L10 5L0 10z" });
  for (const [key, fields] of links) {
    const [from, to] = key.split(" ").map(Number);
    const side = from < to ? -1 : 1, reach = Math.abs(to - from), inset = (side * 36) / Math.max(1, reach);
    const start = from * pitch - inset, end = to * pitch + inset, peak = side * (half + 36 * Math.max(1, reach));
    shape(svg, "path", { class: "arrow", d: `M${start} ${side * half}Q${(start + end) / 2} ${2 * peak - side * half} ${end} ${side * half}` });
    shape(svg, "text", { class: "label", x: (start + end) / 2, y: peak + side * 10 + 4 }, [...new Set(fields)].join(", "));
  }
  participants.forEach(({ name, type }, index) => {
    shape(svg, "rect", { x: index * pitch - width / 2, y: -half, width, height: 2 * half, rx: 8 });
    shape(svg, "text", { class: "name", x: index * pitch, y: -2 }, name);
    shape(svg, "text", { x: index * pitch, y: 16 }, type);
  });
  const bounds = svg.getBBox();
  svg.setAttribute("viewBox", [bounds.x - 4, bounds.y - 4, bounds.width + 8, bounds.height + 8].join(" "));
  svg.setAttribute("width", bounds.width + 8);
}
