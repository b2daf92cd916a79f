
// The ranges and ticks of charts. uPlot's own round to a fixed number of decimals, so they flatten
// small values, and on a logarithmic axis may never end. These work alike at every magnitude.

/** A spread below this share of the values is round-off, and is drawn flat. */
const FLAT = 1e-11;
/** So that the width of a range is finite. */
const LARGEST = Number.MAX_VALUE / 4;

/** A range with a margin about some values, which may be equal or absent. */
function padded(lowest, highest) {
  const [low, high] = [lowest, highest].map(value => Math.max(-LARGEST, Math.min(LARGEST, value ?? 0)));
  const size = Math.max(Math.abs(low), Math.abs(high));
  const margin = (high - low > FLAT * size ? 0.06 * (high - low) : 0.1 * size) || 1;
  return [low - margin, high + margin];
}

/** At most count + 1 multiples of 1, 2 or 5 times a power of ten, no closer than the finest step. */
function ticks(low, high, count, finest = 0) {
  const least = Math.max(finest, (high - low) / count);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find(factor => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: count + 1 }, (unused, index) => (first + index) * step + 0).filter(tick => tick <= high);
}

/** With as many digits as tell neighbours apart. */
function tickLabels(all) {
  const size = Math.max(...all.map(Math.abs));
  const digits = 2 + Math.floor(Math.log10(size / (all[1] - all[0]))) || 6;
  return all.map(tick => number(tick, Math.max(2, Math.min(15, digits))));
}

/** How values are placed along an axis, and read back. */
const LINEAR = { place: value => value, read: place => place, range: padded, ticks, labels: tickLabels };
const FROM_ZERO = { ...LINEAR, range: (low, high) => [0, 1.08 * high || 1] };
const LOGARITHMIC = {
  place: value => (value > 0 ? Math.log10(value) : null),
  read: place => 10 ** place,
  range: (low, high) => [Math.floor((low ?? 0) - 0.05), Math.ceil((high ?? 0) + 0.05)],
  ticks: (low, high, count) => ticks(low, high, count, 1),
  labels: all => all.map(decade => number(Number("1e" + Math.round(decade)))),
};

/** uPlot's description of an axis, whose ticks are at least some pixels apart. */
function axis(kind, length, space) {
  return {
    stroke: "#5d6b7a",
    grid: { stroke: "#edf0f3", width: 1 },
    ticks: { show: false },
    // uPlot leaves an axis blank unless one of these steps fits it. This one always does.
    incrs: [Number.MAX_VALUE],
    splits: (plot, index, low, high) => kind.ticks(low, high, Math.max(5, Math.floor(length(plot) / space))),
    values: (plot, all) => kind.labels(all),
  };
}
