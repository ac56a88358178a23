// Plots on uPlot. Series differ in their dashes as well as in their colours.

/**
 * @typedef {object} Series
 * @property {string} label
 * @property {Figure[]} values
 * @property {string} color
 * @property {number[]} [dash]
 * @property {number} [width]
 * @property {"steps" | "dots" | "bars" | "area"} [shape] areas are listed from the top of their stack down
 * @property {Figure[]} [shown] what the legend reads, if not the values
 */

/**
 * @typedef {object} PlotOptions
 * @property {string} xLabel
 * @property {string} yLabel
 * @property {number[]} x
 * @property {Series[]} series
 * @property {number} [height]
 * @property {boolean} [log]
 * @property {number[]} [including] the y axis always reaches these
 * @property {string[]} [categories] names for x = 0, 1, ...
 * @property {boolean} [padded] room on either side of the data
 * @property {boolean} [noLegend]
 * @property {LinkedZoom} [link]
 * @property {(chart: uPlot) => void} [draw] paints over the series
 * @property {uPlot.Axis} [yAxis]
 */

const INK = "#1c2530";
const SOFT = "#55616e";
const ALARM = "#b3261e";
/** Okabe and Ito's colours, which most colour-blind readers can tell apart. */
const COLORS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#b98100", "#56b4e9"];
const DASHES = [[], [9, 4], [2, 3], [10, 3, 2, 3], [5, 5], [14, 3, 2, 3, 2, 3], [2, 7]];
const FONT = "12px system-ui, sans-serif";

/** At 1, 2 and 5 in each decade, or at 1 alone if there are many. @type {uPlot.Axis} */
const LOG_TICKS = {
  filter: (_, ticks) => ticks,
  splits: (_, __, min, max) =>
    Array.from({ length: 14 }, (_, power) =>
      (max / min > 3000 ? [1] : [1, 2, 5]).map((step) => step * 10 ** (power - 5)),
    )
      .flat()
      .filter((tick) => tick >= min && tick <= max),
};

/** @param {number} index */
function styleOf(index) {
  return { color: COLORS[index % COLORS.length], dash: DASHES[index % DASHES.length] };
}

/** Keeps plots on one stretch of their x axis, and marks one instant in all of them. */
class LinkedZoom {
  /** @param {string} key @param {number} from @param {number} to */
  constructor(key, from, to) {
    this.key = key;
    this.whole = { min: from, max: to };
    this.range = this.whole;
    /** @type {Map<uPlot, HTMLElement>} */
    this.markers = new Map();
    this.marked = NaN;
    /** @type {(x: number) => void} */
    this.onPick = () => {};
  }

  /** @param {uPlot} chart */
  join(chart) {
    const marker = el("div", { className: "now", hidden: true });
    chart.over.append(marker);
    chart.over.addEventListener("click", (event) => this.onPick(chart.posToVal(event.clientX - chart.rect.left, "x")));
    chart.over.addEventListener("dblclick", () => this.show(this.whole.min, this.whole.max));
    this.markers.set(chart, marker);
    chart.setScale("x", this.range);
  }

  /** @param {number} min @param {number} max */
  show(min, max) {
    this.range = { min, max };
    this.markers.forEach((_, chart) => chart.setScale("x", this.range));
  }

  /** @param {number} factor below 1 to zoom in @param {number} around */
  zoom(factor, around) {
    const span = Math.min(this.whole.max - this.whole.min, (this.range.max - this.range.min) * factor);
    const min = Math.max(this.whole.min, Math.min(this.whole.max - span, around - span / 2));
    this.show(min, min + span);
  }

  /** @param {number} x */
  mark(x) {
    this.marked = x;
    this.markers.forEach((marker) => {
      marker.hidden = !(x >= this.range.min && x <= this.range.max);
      marker.style.left = (100 * (x - this.range.min)) / (this.range.max - this.range.min) + "%";
    });
  }
}

/** @type {Map<HTMLElement, uPlot>} */
const CHARTS = new Map();

const RESIZER = new ResizeObserver((entries) =>
  requestAnimationFrame(() =>
    entries.forEach(({ target }) => {
      const chart = CHARTS.get(/** @type {HTMLElement} */ (target));
      if (chart && chart.width !== target.clientWidth)
        chart.setSize({ width: target.clientWidth, height: chart.height });
    }),
  ),
);

/** Empties an element, and lets go of the plots in it. @param {HTMLElement} parent */
function clearPlots(parent) {
  CHARTS.forEach((chart, holder) => {
    if (parent.contains(holder)) {
      RESIZER.unobserve(holder);
      CHARTS.delete(holder);
      chart.destroy();
    }
  });
  parent.replaceChildren();
}

/**
 * Adds a card with a plot. The parent must be in the page.
 * @param {HTMLElement} parent @param {string} title @param {string} note @param {PlotOptions} options
 */
function plot(parent, title, note, options) {
  const holder = el("div", {
    className: "plot",
    role: "img",
    ariaLabel: `${title}: ${options.yLabel} against ${options.xLabel}`,
  });
  parent.append(card(title, note, holder));
  const link = options.link;
  const chart = new uPlot(
    {
      width: holder.clientWidth,
      height: options.height ?? 250,
      padding: [10, 22, 0, 0],
      legend: { show: !options.noLegend },
      cursor: {
        y: false,
        sync: link && { key: link.key },
        drag: { setScale: !link },
        bind: link && { dblclick: () => null },
      },
      scales: { x: { time: false, range: (_, min, max) => xRange(options, min, max) }, y: yScale(options) },
      axes: [
        xAxis(options),
        { ...axis(options.yLabel), size: 52, space: 32, ...(options.log && LOG_TICKS), ...options.yAxis },
      ],
      series: [
        { label: options.xLabel, value: (_, x) => (x === null ? "" : (options.categories?.[x] ?? figure(x))) },
        ...options.series.map(seriesOptions),
      ],
      hooks: {
        draw: [(chart) => options.draw?.(chart)],
        setScale: [() => link?.mark(link.marked)],
        setSelect: [(chart) => link && zoomToSelection(chart, link)],
        destroy: [(chart) => link?.markers.delete(chart)],
      },
    },
    [options.x, ...options.series.map((series) => series.values)],
    holder,
  );
  holder
    .querySelectorAll(".u-marker")
    .forEach((marker, index) => index > 0 && marker.append(swatch(options.series[index - 1])));
  link?.join(chart);
  CHARTS.set(holder, chart);
  RESIZER.observe(holder);
  return chart;
}

/** @param {uPlot} chart @param {LinkedZoom} link */
function zoomToSelection(chart, link) {
  const { left, width } = chart.select;
  if (width > 4) link.show(chart.posToVal(left, "x"), chart.posToVal(left + width, "x"));
  link.markers.forEach((_, each) => each.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false));
}

/** @param {PlotOptions} options @param {number} min @param {number} max @returns {uPlot.Range.MinMax} */
function xRange(options, min, max) {
  if (options.categories) return [-0.6, options.categories.length - 0.4];
  const room = min === max ? Math.abs(min) / 2 || 1 : options.padded ? (max - min) * 0.04 : 0;
  return [min - room, max + room];
}

/** @param {PlotOptions} options @returns {uPlot.Scale} */
function yScale(options) {
  if (options.log) return { distr: 3 };
  return {
    range: (_, min, max) => {
      const ends = [min, max, ...(options.including ?? [])];
      const [low, high] = Number.isFinite(least(ends)) ? [least(ends), greatest(ends)] : [0, 1];
      const room = (high - low) * 0.07 || Math.abs(high) * 0.1 || 1;
      return [low === 0 ? 0 : low - room, high + room];
    },
  };
}

/** @param {string} label @returns {uPlot.Axis} */
function axis(label) {
  const line = { stroke: "#e6eaee", width: 1 };
  return {
    label,
    labelSize: 20,
    labelFont: FONT,
    font: FONT,
    stroke: SOFT,
    grid: line,
    ticks: { ...line, size: 4 },
    values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : String(Number(tick.toPrecision(8))))),
  };
}

/** @param {PlotOptions} options @returns {uPlot.Axis} */
function xAxis(options) {
  const names = options.categories;
  const base = { ...axis(options.xLabel), size: 28, space: 64 };
  if (!names) return base;
  const widest = 7 * greatest(names.map((name) => name.length)) + 12;
  /** Only as many names as fit side by side. @param {uPlot} chart */
  const every = (chart) => Math.ceil((widest * names.length) / Math.max(1, chart.width - 100));
  return {
    ...base,
    splits: () => names.map((_, index) => index),
    values: (chart) => names.map((name, index) => (index % every(chart) ? "" : name)),
  };
}

/** @param {Series} series @returns {uPlot.Series} */
function seriesOptions(series) {
  const filled = series.shape === "area" || series.shape === "bars";
  return {
    label: series.label,
    stroke: series.shape === "area" ? SOFT : series.color,
    fill: series.shape === "area" ? () => hatch(series) : filled ? series.color + "99" : undefined,
    width: series.width ?? (filled ? 0.6 : 1.8),
    dash: filled ? [] : series.dash?.map((length) => length * devicePixelRatio),
    points: { show: series.shape === "dots", size: 7, fill: series.color },
    paths:
      series.shape === "steps"
        ? uPlot.paths.stepped?.({ align: 1 })
        : series.shape === "bars"
          ? uPlot.paths.bars?.({ size: [0.9] })
          : undefined,
    value: (_, value, __, index) => (index === null ? "" : figure(series.shown?.[index] ?? value)),
  };
}

/** A tile in the series' colour, with a pattern that goes by its dashes. @param {Series} series */
function hatchTile(series) {
  const size = Math.round(8 * devicePixelRatio);
  const tile = el("canvas", { width: size, height: size });
  const pen = /** @type {CanvasRenderingContext2D} */ (tile.getContext("2d"));
  for (const style of ["#fff", series.color + "66"]) {
    pen.fillStyle = style;
    pen.fillRect(0, 0, size, size);
  }
  const strokes = [[], [0, 1, 1, 0], [0.5, 0.4, 0.5, 0.6], [0, 0, 1, 1], [0, 0.5, 1, 0.5], [0.5, 0, 0.5, 1]];
  const [x0, y0, x1, y1] = strokes[Math.max(0, DASHES.indexOf(series.dash ?? DASHES[0])) % strokes.length].map(
    (share) => share * size,
  );
  pen.strokeStyle = series.color;
  pen.lineWidth = 1.4 * devicePixelRatio;
  pen.moveTo(x0, y0);
  pen.lineTo(x1, y1);
  pen.stroke();
  return tile;
}

/** @param {Series} series */
function hatch(series) {
  const tile = hatchTile(series);
  return tile.getContext("2d")?.createPattern(tile, "repeat") ?? series.color;
}

/** The series' look, for its legend. @param {Series} series */
function swatch(series) {
  const canvas = el("canvas", { width: 26 * devicePixelRatio, height: 12 * devicePixelRatio });
  canvas.style.cssText = "display: block; width: 26px; height: 12px; position: static";
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  if (series.shape === "area" || series.shape === "bars") {
    pen.fillStyle = series.shape === "area" ? hatch(series) : series.color + "99";
    pen.fillRect(0, 0, canvas.width, canvas.height);
    return canvas;
  }
  pen.scale(devicePixelRatio, devicePixelRatio);
  stroke(
    pen,
    [
      [0, 6],
      [26, 6],
    ],
    series.color,
    series.width ?? 2,
    series.dash,
  );
  return canvas;
}

/**
 * @param {CanvasRenderingContext2D} pen @param {number[][]} points @param {string} color @param {number} width @param {number[]} dash
 */
function stroke(pen, points, color, width, dash = []) {
  pen.beginPath();
  points.forEach(([x, y]) => pen.lineTo(x, y));
  pen.strokeStyle = color;
  pen.lineWidth = width;
  pen.setLineDash(dash);
  pen.stroke();
  pen.setLineDash([]);
}

/** Writes text within a box, and leaves out what would cover other text. */
class Labeller {
  /** @param {CanvasRenderingContext2D} pen @param {number} left @param {number} top @param {number} right @param {number} bottom */
  constructor(pen, left, top, right, bottom) {
    this.pen = pen;
    this.box = { left, top, right, bottom };
    /** @type {number[][]} */
    this.taken = [];
  }

  /** Centred at x, and at the first of the heights that is free. @param {string} text @param {number} x @param {number[]} heights */
  put(text, x, heights, color = INK) {
    const pen = this.pen;
    pen.font = FONT;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    const half = pen.measureText(text).width / 2 + 3;
    const centre = Math.max(this.box.left + half, Math.min(this.box.right - half, x));
    const y = heights.find(
      (height) =>
        height - 7 >= this.box.top &&
        height + 7 <= this.box.bottom &&
        this.taken.every(
          ([otherX, otherY, otherHalf]) =>
            Math.abs(otherX - centre) > half + otherHalf || Math.abs(otherY - height) >= 14,
        ),
    );
    if (y === undefined) return;
    this.taken.push([centre, y, half]);
    pen.lineWidth = 3;
    pen.lineJoin = "round";
    pen.strokeStyle = "#fff";
    pen.strokeText(text, centre, y);
    pen.fillStyle = color;
    pen.fillText(text, centre, y);
  }
}

/**
 * Paints over a plot's area, in CSS pixels from its corner.
 * @param {uPlot} chart @param {(pen: CanvasRenderingContext2D, labels: Labeller, width: number, height: number) => void} paint
 */
function overlay(chart, paint) {
  const pen = chart.ctx;
  const [width, height] = [chart.bbox.width / devicePixelRatio, chart.bbox.height / devicePixelRatio];
  pen.save();
  pen.translate(chart.bbox.left, chart.bbox.top);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.setLineDash([]);
  pen.beginPath();
  pen.rect(0, -6, width, height + 12);
  pen.clip();
  paint(pen, new Labeller(pen, 0, 0, width, height), width, height);
  pen.restore();
}

/** Rings a point of a plot, and names it. @param {uPlot} chart @param {number} x @param {number} y @param {string} text */
function pinpoint(chart, x, y, text) {
  overlay(chart, (pen, labels, width) => {
    const [left, top] = [chart.valToPos(x, "x"), chart.valToPos(y, "y")];
    if (left < -1 || left > width + 1) return;
    pen.beginPath();
    pen.arc(left, top, 5, 0, 2 * Math.PI);
    pen.strokeStyle = INK;
    pen.lineWidth = 1.5;
    pen.stroke();
    labels.put(text, left, [top - 16, top + 16]);
  });
}
