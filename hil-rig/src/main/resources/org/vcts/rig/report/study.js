// The report of a study: the cases side by side, one case in detail, and what they rest on.

/**
 * @typedef {object} CaseResult
 * @property {string} case
 * @property {string} signalling
 * @property {string | null} problem
 * @property {Record<string, number>} figures
 * @property {string | null} bottleneck
 * @property {string | null} published_as
 * @property {Figure} published
 * @property {TrainPath[]} trains
 * @property {number[]} headway_places_m
 * @property {number[]} headways_s
 * @property {number} runs
 */
/** @typedef {{trains: string[], stock: string, length_m: number, top_speed_mps: number, distance_m: number, calls: number, journey_s: number, energy_kwh: number}} TrainKind */
/**
 * @typedef {object} Baseline
 * @property {{to: string, speed_mps: number}[]} speeds
 * @property {{train: string, station: string, timetable_s: number, simulated_s: number}[]} times
 * @property {Figure} block_length_m
 * @property {Figure} block_headway_s
 * @property {Figure} wanted_headway_s
 */
/** @typedef {{name: string, capability: {trains: number, trains_per_hour: number, kinds: TrainKind[], stations: Place[]}, baseline: Baseline, cases: CaseResult[]}} StudyResult */

const SIGNALLING = ["virtual-coupling", "fixed-block", "moving-block", "etcs-l2"];

/** Bars from zero, each with its figure. @param {CaseResult[]} cases @param {string} indicator */
function barChart(cases, indicator) {
  const publishedOf = (/** @type {CaseResult} */ each) => (each.published_as === indicator ? each.published : null);
  const most = greatest(cases.flatMap((each) => [each.figures[indicator] ?? null, publishedOf(each)])) || 1;
  const rows = cases.flatMap((each) => {
    const [value, published] = [each.figures[indicator], publishedOf(each)];
    const style = styleOf(SIGNALLING.indexOf(each.signalling));
    const bar = el("span", { className: "fill", title: each.signalling });
    bar.style.cssText = `width: ${(100 * (value ?? 0)) / most}%; border-color: ${style.color}; background: url(${hatchTile({ label: "", values: [], ...style }).toDataURL()})`;
    const mark = published === null ? null : el("span", { className: "mark" }, "◆");
    mark?.style.setProperty("left", (100 * (published ?? 0)) / most + "%");
    const text = figure(value) + (published === null ? "" : ` (◆ ${published})`);
    return [
      el("span", {}, (each.problem ? "✕ " : "") + each.case),
      el("span", { className: "lane" }, bar, mark),
      el("b", {}, text),
    ];
  });
  return el("div", { className: "bars" }, ...rows);
}

/** @param {HTMLElement} parent @param {CaseResult} chosen @param {Place[]} stations */
function plotCase(parent, chosen, stations) {
  clearPlots(parent);
  if (!chosen.trains.length) return;
  plotPaths(parent, "The compressed timetable, as it was run.", chosen.trains, stations);
  if (!chosen.headways_s.length) return;
  plot(parent, "Headway along the line", `Between the first two trains. Bottleneck: ${chosen.bottleneck}.`, {
    x: chosen.headway_places_m.map((placeM) => placeM / 1000),
    xLabel: "Distance (km)",
    yLabel: "Headway (s)",
    height: 420,
    padded: true,
    including: [0, 1.12 * greatest(chosen.headways_s)],
    series: [{ label: "headway", values: chosen.headways_s, ...styleOf(0) }],
    draw: (chart) => drawPlaces(chart, stations),
  });
}

/** @param {StudyResult} result */
function foundations({ capability, baseline }) {
  const kinds = capability.kinds.map((kind) => [
    kind.trains.join(", "),
    kind.stock,
    figure(kind.length_m),
    figure(3.6 * kind.top_speed_mps),
    figure(kind.distance_m / 1000),
    String(kind.calls),
    figure(kind.journey_s),
    figure(kind.energy_kwh),
  ]);
  const given = `The timetable has ${capability.trains} trains, or ${figure(capability.trains_per_hour)} an hour. Each kind ran alone, before any calibration.`;
  const cards = [
    card(
      "Line and fleet",
      given,
      table(
        ["Trains", "Stock", "Length (m)", "Reached (km/h)", "Route (km)", "Calls", "Journey (s)", "Energy (kWh)"],
        kinds,
      ),
    ),
  ];
  if (baseline.times.length || baseline.block_length_m !== null) {
    const speeds = baseline.speeds.length
      ? `Speeds: ${baseline.speeds.map((each) => `${figure(3.6 * each.speed_mps, "km/h")} to ${each.to}`).join(", ")}. `
      : "";
    const blocks =
      baseline.block_length_m === null
        ? ""
        : `Blocks of about ${figure(baseline.block_length_m, "m")} give ${figure(baseline.block_headway_s, "s")} between two trains, where ${figure(baseline.wanted_headway_s, "s")} was wanted.`;
    const times = baseline.times.map((each) => [
      each.train,
      each.station,
      figure(each.timetable_s),
      figure(each.simulated_s),
      figure(Math.round(each.simulated_s - each.timetable_s)),
    ]);
    cards.push(
      card(
        "Baseline against the timetable",
        speeds + blocks,
        table(["Train", "Leaves", "Timetable (s)", "Simulated (s)", "Difference (s)"], times),
      ),
    );
  }
  return cards;
}

/** @param {{result: StudyResult, titles: Record<string, string>}} report */
function showStudy({ result, titles }) {
  const { cases } = result;
  const indicators = Object.keys(titles).filter((name) => cases.some((each) => name in each.figures));
  const failed = cases.filter((each) => each.problem);
  const runs = cases.reduce((sum, each) => sum + each.runs, 0);
  const causes = failed.length
    ? failed.map((each) => `${each.case}: ${each.problem}`)
    : [`No rule was broken in ${cases.length} cases.`];
  const [bars, plots] = [el("div"), el("div", { className: "grid" })];
  const compare = (/** @type {number} */ index) => bars.replaceChildren(barChart(cases, indicators[index]));
  const first = Math.max(
    0,
    indicators.indexOf(cases.find((each) => each.published_as)?.published_as ?? "trains_per_hour"),
  );
  const rows = cases.map((each) => [
    each.case,
    each.signalling,
    each.bottleneck ?? "–",
    ...indicators.map((name) => figure(each.figures[name])),
  ]);
  MAIN.append(
    banner(failed.length ? "fail" : "pass", result.name, causes, `study · simulated plant · ${runs} closed-loop runs`),
    card(
      "Cases compared",
      "◆ is the published figure. The hatching tells the signalling.",
      choice(
        "Show",
        indicators.map((name) => titles[name]),
        first,
        compare,
      ),
      bars,
    ),
    el(
      "div",
      { className: "card bar" },
      choice(
        "Case",
        cases.map((each) => each.case),
        0,
        (index) => plotCase(plots, cases[index], result.capability.stations),
      ),
    ),
    plots,
    card(
      "All figures",
      "",
      table(["Case", "Signalling", "Bottleneck", ...indicators.map((name) => titles[name])], rows),
    ),
    ...foundations(result),
  );
  compare(first);
  plotCase(plots, cases[0], result.capability.stations);
}

showStudy(pageData());
