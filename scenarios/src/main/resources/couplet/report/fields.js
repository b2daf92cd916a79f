
// The fields of all participants, under one time slider.

/** Gives a part its points, and each frame a map from labels to values. */
function develop(part) {
  const x = decode(part.x, Float64Array), y = decode(part.y, Float64Array);
  const frames = part.frames.map(frame => {
    const values = new Map();
    for (const { name, components } of frame.fields) {
      const planar = components.length === 3 && part.dimension === 2 && !components[2].levels && !components[2].low;
      const all = components.slice(0, planar ? 2 : undefined).map(one => unpack(one, x.length));
      if (all.length === 1) {
        values.set(name, all[0]);
      } else {
        values.set(name + " magnitude", x.map((unused, i) => Math.sqrt(all.reduce((sum, one) => sum + one[i] ** 2, 0))));
        all.forEach((one, axis) => values.set(name + "." + (all.length <= 3 ? "xyz"[axis] : axis), one));
      }
    }
    return { time: frame.time, drift: frame.drift.map(one => unpack(one, x.length)), values };
  });
  return { name: part.name, dimension: part.dimension, x, y, frames, ...topology(part) };
}

const frameAt = (part, time) => part.frames.find(frame => frame.time === time);
const labelsOf = parts => [...new Set(parts.flatMap(part => [...part.frames[0].values.keys()]))];
const overTime = (parts, label) => parts.flatMap(part => part.frames.map(frame => frame.values.get(label)));

function extent(arrays) {
  let low = Infinity, high = -Infinity;
  for (const values of arrays) {
    for (const value of values ?? []) {
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

function chooser(controls, title, options, chosen) {
  const select = el("select", ...options.map(option => new Option(option, option, false, option === chosen)));
  add(controls, "label", title + " ", select);
  return select;
}

function positions(part, frame, scale) {
  return ["x", "y"].map((axis, index) => {
    const moved = frame.values.get("displacement." + axis);
    return part[axis].map((rest, i) => rest + frame.drift[index][i] + (moved ? scale * moved[i] : 0));
  });
}

function colourBar(pen, top, ratio, title, [low, high]) {
  const width = Math.min(420 * ratio, 0.7 * pen.canvas.width), left = (pen.canvas.width - width) / 2;
  pen.fillStyle = "#fff";
  pen.fillRect(0, top, pen.canvas.width, pen.canvas.height);
  VIRIDIS.forEach((colour, level) => {
    pen.fillStyle = `rgb(${colour})`;
    pen.fillRect(Math.floor(left + (level * width) / 256), top + 24 * ratio, Math.ceil(width / 256), 12 * ratio);
  });
  pen.fillStyle = INK;
  pen.font = 13 * ratio + "px system-ui, sans-serif";
  pen.textAlign = "center";
  pen.fillText(title, left + width / 2, top + 17 * ratio);
  const spread = Math.max(Math.abs(low), Math.abs(high)) / (high - low || Infinity);
  const digits = Math.min(8, 3 + Math.floor(Math.log10(Math.max(1, spread))));
  for (let tick = 0; tick <= 4; tick++) {
    pen.fillText(number(low + (tick * (high - low)) / 4, digits), left + (tick * width) / 4, top + 52 * ratio);
  }
}

/** The colour plot. Gives the function that shows a time. */
function planeView(box, parts, steady) {
  const controls = add(box, "div.controls");
  const labels = labelsOf(parts);
  const field = chooser(controls, "Field", labels, labels.find(label => label.startsWith("velocity")));
  const colours = chooser(controls, "Colour range", ["all frames", "this frame"]);
  const [restX, restY] = [extent(parts.map(part => part.x)), extent(parts.map(part => part.y))];
  const size = Math.max(restX[1] - restX[0], restY[1] - restY[0]);
  const largest = extent(overTime(parts, "displacement magnitude"))[1];
  const powers = largest ? Math.max(1, Math.min(12, Math.floor(Math.log10((0.1 * size) / largest)))) : 0;
  const scales = [0, ...Array.from({ length: powers + 1 }, (unused, power) => 10 ** power)].map(String);
  // Only a motion of less than about a pixel is magnified unasked.
  const scale = chooser(controls, "Displacement ×", scales, String(largest < 3e-4 * size ? 10 ** Math.max(0, powers - 1) : 1));
  scale.parentNode.hidden = !largest;
  const zoom = chooser(controls, "Zoom ×", ["1", "2", "4", "8", "16", "32"]);
  const mesh = Object.assign(el("input"), { type: "checkbox" });
  add(controls, "label", mesh, " Mesh");
  const canvas = add(box, "canvas.field");
  add(box, "p.note", parts.map(part => part.name).join(", ") + ". A participant without the chosen field is grey. Drag to move the view.");
  const cache = new Map();
  const cached = (key, compute) => cache.get(key) ?? cache.set(key, compute()).get(key);
  let pan = [0, 0], perPixel = 1, now;

  function draw(time = now) {
    now = time;
    const [across, up] = cached("box " + scale.value, () => {
      const all = parts.flatMap(part => part.frames.map(frame => positions(part, frame, Number(scale.value)).map(one => extent([one]))));
      return [0, 1].map(axis => extent(all.map(one => one[axis])));
    });
    const ratio = Math.max(1, window.devicePixelRatio), width = Math.max(100, Math.round(canvas.clientWidth * ratio));
    const fit = Math.min((width - 4) / (across[1] - across[0]), (520 * ratio) / (up[1] - up[0])) || 1;
    const factor = fit * Number(zoom.value);
    const height = Math.round(Math.min(520 * ratio, factor * (up[1] - up[0]) || 0)) + 4;
    perPixel = ratio / factor;
    Object.assign(canvas, { width, height: height + 60 * ratio });
    const shown = parts.filter(part => frameAt(part, time)).map(part => {
      const [x, y] = positions(part, frameAt(part, time), Number(scale.value));
      return {
        part,
        values: frameAt(part, time).values.get(field.value),
        x: x.map(value => width / 2 + factor * (value + pan[0] - (across[0] + across[1]) / 2)),
        y: y.map(value => height / 2 - factor * (value + pan[1] - (up[0] + up[1]) / 2)),
      };
    });
    const [low, high] = colours.selectedIndex
      ? extent(shown.map(one => one.values))
      : cached("range " + field.value, () => extent(overTime(parts, field.value)));
    const pen = canvas.getContext("2d");
    const image = pen.createImageData(width, height);
    // Those without the field go first, so that they hide nothing.
    for (const { part, x, y, values } of [...shown.filter(one => !one.values), ...shown.filter(one => one.values)]) {
      fillTriangles(image, part.triangles, x, y, values?.map(value => (255 * (value - low)) / (high - low || 1)));
    }
    pen.putImageData(image, 0, 0);
    for (const { part, x, y } of shown) {
      if (mesh.checked) strokeEdges(pen, part.edges, x, y, "rgba(255,255,255,0.45)", 0.6 * ratio);
      strokeEdges(pen, part.outline, x, y, "#fff", ratio);
    }
    const magnified = scale.value === "1" || !largest ? "" : ", displacement × " + scale.value;
    colourBar(pen, height, ratio, field.value + (steady ? "" : " at t = " + number(time, 6)) + magnified, [low, high]);
  }

  controls.addEventListener("change", () => {
    if (zoom.value === "1") pan = [0, 0];
    draw();
  });
  canvas.addEventListener("pointermove", event => {
    if (event.buttons !== 1) return;
    pan = [pan[0] + event.movementX * perPixel, pan[1] - event.movementY * perPixel];
    draw();
  });
  window.addEventListener("resize", () => draw());
  return draw;
}

/** A chart for each field of the 1D participants, along the axis on which each is longest. */
function lineView(box, parts) {
  const span = values => extent([values]).reduce((low, high) => high - low);
  const lines = (label, time) => parts.filter(part => part.frames[0].values.has(label)).map(part => {
    const along = span(part.x) >= span(part.y) ? part.x : part.y;
    const order = [...along.keys()].sort((a, b) => along[a] - along[b]);
    const values = frameAt(part, time)?.values.get(label);
    return { name: part.name, x: order.map(i => along[i]), y: order.map(i => (Number.isFinite(values?.[i]) ? values[i] : null)) };
  });
  const labels = labelsOf(parts);
  const plots = charts(box, labels.map(label => ({
    title: label,
    across: "position",
    scale: { ...LINEAR, range: () => padded(...extent(overTime(parts, label))) },
    lines: lines(label, parts[0].frames.at(-1).time).map((line, index) => ({ ...line, dash: index > 0 })),
  })));
  return time => plots.forEach((plot, index) => plot.setData(uPlot.join(lines(labels[index], time).map(line => [line.x, line.y]))));
}

/** Shows the last frame first. The time reached is that of the last accepted step. */
function showFields(box, fields, steady, reached) {
  const parts = fields.parts.filter(part => part.frames.length).map(develop);
  const times = [...new Set(parts.flatMap(part => part.frames.map(frame => frame.time)))].sort((a, b) => a - b);
  if (!steady && times.at(-1) < reached * (1 - 1e-9)) {
    add(box, "p.message.warn", `The last fields were written at t = ${number(times.at(-1), 6)}, but the run reached t = ${number(reached, 6)}. `
      + "The key output.fields-every sets the steps between two frames.");
  }
  const views = [2, 1].flatMap(dimension => {
    const view = dimension === 2 ? planeView : lineView;
    const own = parts.filter(part => part.dimension === dimension);
    return own.length ? [view(box, own, steady)] : [];
  });
  const last = times.length - 1;
  const slider = Object.assign(el("input"), { type: "range", min: 0, max: last, value: last, ariaLabel: "Time" });
  const clock = el("output"), play = el("button", "Play");
  const show = () => {
    clock.textContent = "t = " + number(times[slider.value], 6);
    views.forEach(view => view(times[slider.value]));
  };
  let timer;
  play.onclick = () => {
    timer = timer ? clearInterval(timer) : setInterval(() => {
      slider.value = (Number(slider.value) + 1) % times.length;
      show();
    }, 100);
    play.textContent = timer ? "Pause" : "Play";
  };
  slider.oninput = show;
  if (times.length > 1) add(box, "div.controls", play, slider, clock);
  if (times.length === 1 && !steady) add(box, "div.controls", clock);
  if (times.length) show();
  if (times.length < fields.written) add(box, "p.note", `${times.length} of ${fields.written} frames. ParaView shows them all, from the folder fields.`);
  fields.notes.forEach(note => add(box, "p.note", note));
}
