// The report of a sweep: curves, a heat map and every cell.

/** @typedef {{key: string, values: string[], numbers: number[] | null, unit: string}} SweepAxis Numbers are in SI units. */
/** @typedef {{name: string, values: Figure[]}} SweepMeasure One figure for each cell; the last axis changes fastest. */
/** @typedef {{name: string, axes: SweepAxis[], measures: SweepMeasure[], violations: (string | null)[]}} SweepReport */

const MOST_CURVES = 7;
const MOST_CELLS_LISTED = 1000;

/** @param {SweepReport} report @param {number[]} picks an index into each axis */
function cellAt(report, picks) {
  return report.axes.reduce((cell, each, index) => cell * each.values.length + picks[index], 0);
}

/**
 * @param {HTMLElement} parent @param {SweepReport} report
 * @param {{measure: number, across: number, down: number, picks: number[]}} chosen down is -1 with one axis
 */
function plotSweep(parent, report, { measure, across, down, picks }) {
  const [x, figures] = [report.axes[across], report.measures[measure]];
  const rows = down < 0 ? [figures.name] : report.axes[down].values;
  /** @type {(row: number, step: number) => number} */
  const cellOf = (row, step) =>
    cellAt(
      report,
      picks.map((pick, index) => (index === across ? step : index === down ? row : pick)),
    );
  const places = x.numbers ?? [...x.values.keys()];
  const order = [...places.keys()].sort((a, b) => places[a] - places[b]);
  const curves = [...rows.keys()].filter((row) => row % Math.ceil(rows.length / MOST_CURVES) === 0);
  plot(
    parent,
    `${figures.name} against ${x.key}`,
    (down < 0 ? "" : `One curve for each ${report.axes[down].key}. `) + "✕ marks a run that failed.",
    {
      x: order.map((step) => places[step]),
      xLabel: x.key + (x.unit && ` (${x.unit})`),
      yLabel: figures.name,
      categories: x.numbers ? undefined : x.values,
      height: 320,
      padded: true,
      series: curves.map((row, index) => ({
        label: rows[row],
        values: order.map((step) => figures.values[cellOf(row, step)]),
        shape: "dots",
        ...styleOf(index),
      })),
      draw: (chart) =>
        overlay(chart, (pen) =>
          curves.forEach((row) =>
            order
              .filter((step) => report.violations[cellOf(row, step)])
              .forEach((step) => {
                const [left, top] = [
                  chart.valToPos(places[step], "x"),
                  chart.valToPos(figures.values[cellOf(row, step)] ?? 0, "y"),
                ];
                [-7, 7].forEach((side) =>
                  stroke(
                    pen,
                    [
                      [left - 7, top - side],
                      [left + 7, top + side],
                    ],
                    ALARM,
                    2.5,
                  ),
                );
              }),
          ),
        ),
    },
  );

  const [low, high] = [least(figures.values), greatest(figures.values)];
  const body = rows.map((name, row) => {
    const cells = order.map((step) => {
      const [value, violation] = [figures.values[cellOf(row, step)], report.violations[cellOf(row, step)]];
      const share = value === null ? 0 : (value - low) / (high - low || 1);
      const cell = el("td", { title: violation ?? "passed" }, (violation ? "✕ " : "") + figure(value));
      cell.style.background = `hsl(205 70% ${96 - 66 * share}%)`;
      cell.style.color = share > 0.7 ? "#fff" : "#000";
      return cell;
    });
    return el("tr", {}, el("th", { scope: "row" }, down < 0 ? "" : name), ...cells);
  });
  const head = el("tr", {}, el("th"), ...order.map((step) => el("th", { scope: "col" }, x.values[step])));
  const key = `Across: ${x.key}.${down < 0 ? "" : ` Down: ${report.axes[down].key}.`} Darker is more.`;
  parent.append(
    card(
      `Heat map: ${figures.name}`,
      key,
      el("div", { className: "scroll" }, el("table", { className: "data heat" }, head, ...body)),
    ),
  );
}

/** @param {SweepReport} report */
function sweepExplorer(report) {
  const chosen = { measure: 0, across: 0, down: report.axes.length > 1 ? 1 : -1, picks: report.axes.map(() => 0) };
  const [controls, plots] = [el("div", { className: "card bar" }), el("div", { className: "grid" })];
  const keys = report.axes.map((each) => each.key);
  /** @type {(change: (index: number) => void) => (index: number) => void} */
  const thenShow = (change) => (index) => {
    change(index);
    show();
  };
  const show = () => {
    const { across, down } = chosen;
    controls.replaceChildren(
      choice(
        "Show",
        report.measures.map((each) => each.name),
        chosen.measure,
        thenShow((index) => (chosen.measure = index)),
      ),
    );
    if (down >= 0) {
      controls.append(
        choice(
          "across",
          keys,
          across,
          thenShow((index) => Object.assign(chosen, { across: index, down: index === down ? across : down })),
        ),
        choice(
          "for each",
          keys,
          down,
          thenShow((index) => Object.assign(chosen, { down: index, across: index === across ? down : across })),
        ),
      );
    }
    report.axes.forEach((each, index) => {
      if (index !== across && index !== down)
        controls.append(
          choice(
            "at " + each.key,
            each.values,
            chosen.picks[index],
            thenShow((pick) => (chosen.picks[index] = pick)),
          ),
        );
    });
    clearPlots(plots);
    plotSweep(plots, report, chosen);
  };
  MAIN.append(controls, plots);
  show();
}

/** @param {SweepReport} report */
function showSweep(report) {
  const failed = report.violations.filter((violation) => violation !== null);
  const outcome =
    `Cells: ${report.violations.length}. With a failure: ${failed.length}` +
    (failed.length ? ` (${[...new Set(failed)].join(", ")}).` : ".");
  MAIN.append(banner("sweep", report.name, [outcome], "sweep.csv has every cell."));
  if (report.axes.length) sweepExplorer(report);
  const rows = report.violations.slice(0, MOST_CELLS_LISTED).map((violation, cell) => {
    let rest = cell;
    const values = [...report.axes].reverse().map((each) => {
      const value = each.values[rest % each.values.length];
      rest = Math.floor(rest / each.values.length);
      return value;
    });
    return [
      ...values.reverse(),
      violation ? "✕ " + violation : "✓ pass",
      ...report.measures.map((each) => figure(each.values[cell])),
    ];
  });
  MAIN.append(
    card(
      "Cells",
      "",
      table([...report.axes.map((each) => each.key), "Verdict", ...report.measures.map((each) => each.name)], rows),
    ),
  );
}

showSweep(pageData());
