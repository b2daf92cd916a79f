
// Decodes fields, and paints them pixel by pixel, so that no graphics card is needed.

/** Eleven stops of viridis, by van der Walt and Smith (CC0), spread over 256 levels. */
const VIRIDIS = (() => {
  const stops = [0x440154, 0x482475, 0x414487, 0x355f8d, 0x2a788e, 0x21918c, 0x22a884, 0x44bf70, 0x7ad151, 0xbddf26, 0xfde725];
  return Array.from({ length: 256 }, (unused, level) => {
    const below = Math.min(9, Math.floor(level / 25.5));
    const share = level / 25.5 - below;
    return [16, 8, 0].map(shift =>
      Math.round((1 - share) * ((stops[below] >> shift) & 255) + share * ((stops[below + 1] >> shift) & 255)));
  });
})();
const pixel = ([red, green, blue]) => (255 << 24) | (blue << 16) | (green << 8) | red;
const PIXELS = Int32Array.from(VIRIDIS, pixel);
const GREY = pixel([196, 202, 209]);

/** By VTK's cell type: the nodes around a cell, and triangles that use all of its nodes. */
const CELLS = {
  5: { rim: [0, 1, 2], triangles: [0, 1, 2] },
  9: { rim: [0, 1, 2, 3], triangles: [0, 1, 2, 0, 2, 3] },
  22: { rim: [0, 3, 1, 4, 2, 5], triangles: [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5] },
  23: { rim: [0, 4, 1, 5, 2, 6, 3, 7], triangles: [0, 4, 7, 4, 1, 5, 5, 2, 6, 6, 3, 7, 4, 5, 6, 4, 6, 7] },
  28: { rim: [0, 4, 1, 5, 2, 6, 3, 7], triangles: [0, 4, 7, 4, 1, 5, 5, 2, 6, 6, 3, 7, 4, 5, 8, 5, 6, 8, 6, 7, 8, 7, 4, 8] },
};

function decode(text, Type) {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Type(bytes.buffer);
}

function unpack({ low, high, levels }, count) {
  const values = new Float64Array(count).fill(low);
  if (levels) {
    decode(levels, Uint16Array).forEach((level, i) => {
      values[i] = level === 65535 ? NaN : low + (level / 65534) * (high - low);
    });
  }
  return values;
}

/** Triangles, edges and the outline, as flat lists of nodes. */
function topology(part) {
  const nodes = decode(part.connectivity, Int32Array);
  const offsets = decode(part.offsets, Int32Array);
  const triangles = [];
  const edges = new Map();
  decode(part.types, Uint8Array).forEach((type, cell) => {
    const node = local => nodes[(cell ? offsets[cell - 1] : 0) + local];
    triangles.push(...(CELLS[type]?.triangles ?? []).map(node));
    CELLS[type]?.rim.map(node).forEach((from, i, rim) => {
      const to = rim[(i + 1) % rim.length];
      const key = Math.min(from, to) * nodes.length + Math.max(from, to);
      edges.set(key, { ends: [from, to], shared: edges.has(key) });
    });
  });
  const all = [...edges.values()];
  return { triangles, edges: all.flatMap(edge => edge.ends), outline: all.filter(edge => !edge.shared).flatMap(edge => edge.ends) };
}

/** Fills triangles at pixel positions, with levels from 0 to 255. Without levels they are grey. */
function fillTriangles(image, triangles, x, y, levels) {
  const pixels = new Int32Array(image.data.buffer);
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i], b = triangles[i + 1], c = triangles[i + 2];
    const bx = x[b] - x[a], by = y[b] - y[a], cx = x[c] - x[a], cy = y[c] - y[a];
    const area = bx * cy - cx * by;
    if (!area) continue;
    const left = Math.max(0, Math.floor(Math.min(x[a], x[b], x[c])));
    const right = Math.min(image.width - 1, Math.max(x[a], x[b], x[c]));
    const bottom = Math.min(image.height - 1, Math.max(y[a], y[b], y[c]));
    for (let row = Math.max(0, Math.floor(Math.min(y[a], y[b], y[c]))); row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const px = column + 0.5 - x[a], py = row + 0.5 - y[a];
        const u = (px * cy - cx * py) / area, v = (bx * py - px * by) / area;
        if (u < -1e-9 || v < -1e-9 || u + v > 1 + 1e-9) continue;
        const level = levels ? levels[a] + u * (levels[b] - levels[a]) + v * (levels[c] - levels[a]) : NaN;
        pixels[row * image.width + column] = Number.isNaN(level) ? GREY : PIXELS[Math.max(0, Math.min(255, Math.round(level)))];
      }
    }
  }
}

function strokeEdges(pen, edges, x, y, colour, width) {
  pen.beginPath();
  for (let i = 0; i < edges.length; i += 2) {
    pen.moveTo(x[edges[i]], y[edges[i]]);
    pen.lineTo(x[edges[i + 1]], y[edges[i + 1]]);
  }
  pen.strokeStyle = colour;
  pen.lineWidth = width;
  pen.stroke();
}
