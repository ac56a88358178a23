// The report of one run: the verdict, the key figures, the playback and the plots.

/** @typedef {{kind: string, t_s: number, train: string, position_m: number, message: string}} Violation */
/**
 * @typedef {object} TrainResult
 * @property {string} id
 * @property {Figure} journey_s
 * @property {Figure} energy_kwh
 * @property {number} interventions
 * @property {string | null} last_intervention_cause
 * @property {number} stops
 * @property {number} stops_served
 * @property {Figure} min_gap_m
 * @property {Figure} min_brake_now_margin_m
 * @property {Figure} headway_s
 * @property {number} top_speed_mps
 * @property {Figure} gap_at_top_speed_m
 * @property {number} braking_distance_at_top_speed_m
 */
/** @typedef {{median_s: number, p99_s: number, worst_s: number}} Spread */
/** @typedef {{node: string, host: string | null, cycle: Spread, lateness: Spread, round_trip: Spread, loss: number}} NodeTiming */
/**
 * @typedef {object} Summary
 * @property {string} name
 * @property {string} verdict
 * @property {string | null} invalid_reason
 * @property {string} mode
 * @property {string} plant
 * @property {string} judged_from
 * @property {number} simulated_s
 * @property {Figure} min_gap_m
 * @property {Figure} min_brake_now_margin_m
 * @property {Violation[]} violations
 * @property {string[]} checks
 * @property {TrainResult[]} trains
 * @property {NodeTiming[]} timing
 */
/**
 * @typedef {object} RunReport
 * @property {Summary} summary
 * @property {string} seed as text, since it may be too large for a number
 * @property {NetworkView} network
 * @property {number[]} times_s
 * @property {Record<string, {step: number, counts: Figure[]}>[]} columns for each train; a value is its count of steps
 * @property {{time_s: number, points: PointsState[]}[]} points_changes
 * @property {{from_s: number, to_s: number, text: string, alarm: boolean}[]} marks
 * @property {number[]} places_m
 * @property {Figure[][]} headways_s for each train, at each place
 */

/** The whole run plays back in about this time, or else in real time. */
const PLAYBACK_S = 40;

/** @param {RunReport} report */
function runHeader({ summary, seed }) {
  const causes = summary.violations.map(
    (found) => `${found.kind} at ${figure(found.t_s, "s")}, ${figure(found.position_m, "m")}: ${found.message}`,
  );
  if (summary.invalid_reason) causes.unshift(summary.invalid_reason);
  if (!causes.length) causes.push(`All ${summary.checks.length} checks held.`);
  const source =
    summary.judged_from === "reports"
      ? "real trains, judged from the units' own reports"
      : summary.plant === "emulated"
        ? "emulated hardware"
        : "simulated plant";
  return banner(
    summary.verdict,
    summary.name,
    causes,
    `${summary.mode} · ${source} · seed ${seed} · ${figure(summary.simulated_s, "s")}`,
  );
}

/** @param {RunReport} report @param {TrainResult} closest */
function runFigures({ summary, network }, closest) {
  const interventions = summary.trains.reduce((sum, train) => sum + train.interventions, 0);
  const arrived = summary.trains.filter((train) => train.journey_s !== null);
  return keyFigures([
    ["Least gap", figure(summary.min_gap_m, "m"), summary.min_gap_m === null ? "" : "ahead of " + closest.id],
    ["Least brake-now margin", figure(summary.min_brake_now_margin_m, "m"), "left if the train ahead braked"],
    [
      `Gap at ${speedText(network, closest.top_speed_mps)}`,
      figure(closest.gap_at_top_speed_m, "m"),
      `${closest.id} needs ${figure(closest.braking_distance_at_top_speed_m, "m")} to stop`,
    ],
    ["Interventions", String(interventions), "emergency brakes by protection"],
    [
      "Arrived",
      `${arrived.length} of ${summary.trains.length}`,
      arrived.length ? "the last at " + figure(greatest(arrived.map((train) => train.journey_s)), "s") : "",
    ],
  ]);
}

/** @param {RunReport} report */
function runTables({ summary, network }) {
  const [energyUnit, perKwh] = network.scale > 1 ? ["mWh", 1e6] : ["kWh", 1];
  const trains = summary.trains.map((train) => [
    train.id,
    figure(train.journey_s),
    `${train.stops_served} of ${train.stops}`,
    figure((train.energy_kwh ?? NaN) * perKwh),
    figure(train.min_gap_m),
    figure(train.min_brake_now_margin_m),
    figure(train.headway_s),
    train.interventions + (train.interventions ? ` (${train.last_intervention_cause})` : ""),
  ]);
  const inMs = (/** @type {Spread} */ spread) =>
    [spread.median_s, spread.p99_s, spread.worst_s].map((timeS) => figure(1000 * timeS)).join(" / ");
  const nodes = summary.timing.map((node) => [
    node.node,
    node.host ?? "the rig",
    inMs(node.cycle),
    inMs(node.lateness),
    inMs(node.round_trip),
    figure(100 * node.loss),
  ]);
  return [
    card(
      "Trains",
      "",
      table(
        [
          "Train",
          "Journey (s)",
          "Stops",
          `Energy (${energyUnit})`,
          "Least gap (m)",
          "Brake-now margin (m)",
          "Settled headway (s)",
          "Interventions",
        ],
        trains,
      ),
    ),
    ...(nodes.length
      ? [
          card(
            "Timing",
            "Median / p99 / worst.",
            table(["Node", "Host", "Cycle (ms)", "Lateness (ms)", "Round trip (ms)", "Loss (%)"], nodes),
          ),
        ]
      : []),
  ];
}

/** @param {RunReport} report @returns {Columns} */
function columnsOf(report) {
  /** @type {Record<string, Figure[]>[]} */
  const known = report.columns.map(() => ({}));
  return (train, channel) => {
    const packed = report.columns[train][channel];
    return (known[train][channel] ??= packed ? times(packed.counts, packed.step) : report.times_s.map(() => null));
  };
}

/** Every train's state at a time. Motion is interpolated, and the rest holds through each step. @param {RunView} view @param {number} timeS */
function statesAt({ report, column }, timeS) {
  const timesS = report.times_s;
  const later = timesS.findIndex((each) => each > timeS);
  const [step, next] = later < 0 ? [timesS.length - 1, timesS.length - 1] : [Math.max(0, later - 1), later];
  const share = step === next ? 0 : (timeS - timesS[step]) / (timesS[next] - timesS[step]);
  return report.columns.map((_, train) => {
    const held = ["authority", "ahead", "emergency"].map((channel) => [channel, column(train, channel)[step]]);
    const moving = ["head", "speed", "gap", "stopping"].map((channel) => {
      const [from, to] = [column(train, channel)[step], column(train, channel)[next]];
      return [channel, from === null || to === null ? from : from + share * (to - from)];
    });
    return /** @type {TrainState} */ (Object.fromEntries([...held, ...moving]));
  });
}

/** The slider and its buttons. @param {RunView} view @param {TrackPicture} picture @param {number} startS @param {() => void} onFocus */
function playback(view, picture, startS, onFocus) {
  const { report, time } = view;
  const endS = time.whole.max;
  const slider = el("input", {
    type: "range",
    id: "slider",
    min: "0",
    max: String(endS),
    step: "any",
    ariaLabel: "Time",
  });
  const clock = el("output", { id: "clock" });
  /** @param {number} timeS */
  const seek = (timeS) => {
    slider.valueAsNumber = timeS;
    clock.value = slider.valueAsNumber.toFixed(1) + " s";
    time.mark(slider.valueAsNumber);
    const points = report.points_changes.filter((change) => change.time_s <= slider.valueAsNumber).at(-1)?.points ?? [];
    picture.show(statesAt(view, slider.valueAsNumber), points, view.focus);
  };
  slider.oninput = () => seek(slider.valueAsNumber);
  time.onPick = seek;

  let playing = 0;
  const play = button("Play", () => {
    const [started, fromS] = [performance.now(), slider.valueAsNumber < endS ? slider.valueAsNumber : 0];
    const step = () => {
      seek(
        fromS + (Math.max(1, (time.range.max - time.range.min) / PLAYBACK_S) * (performance.now() - started)) / 1000,
      );
      playing = slider.valueAsNumber < endS ? requestAnimationFrame(step) : 0;
      play.textContent = playing ? "Pause" : "Play";
    };
    if (!playing) return step();
    cancelAnimationFrame(playing);
    playing = 0;
    play.textContent = "Play";
  });
  const trains = choice(
    "Train",
    report.network.trains.map((train) => train.id),
    view.focus,
    (train) => {
      view.focus = train;
      onFocus();
      seek(slider.valueAsNumber);
    },
  );
  const zoom = (/** @type {string} */ text, /** @type {number} */ factor) =>
    button(text, () => time.zoom(factor, slider.valueAsNumber));
  queueMicrotask(() => seek(startS));
  return el(
    "div",
    { className: "card bar sticky" },
    play,
    slider,
    clock,
    trains,
    zoom("Zoom in", 0.4),
    zoom("Whole run", Infinity),
  );
}

/** @param {RunReport} report */
function showRun(report) {
  const { summary } = report;
  const column = columnsOf(report);
  const closest = Math.max(
    0,
    summary.trains.findIndex((train) => train.min_gap_m === summary.min_gap_m),
  );
  const violation = summary.violations.at(0);
  const blamed = summary.trains.findIndex((train) => train.id === violation?.train);
  const time = new LinkedZoom("time", 0, Math.max(0.1, greatest(report.times_s)));
  /** @type {RunView} */
  const view = { report, column, time, focus: blamed >= 0 ? blamed : closest };
  // The playback starts where there is most to see: at speed, and in convoy if it ever is.
  const coupled = report.network.states.indexOf("coupled");
  const speeds = column(view.focus, "speed").map(
    (speed, step) => (speed ?? 0) * (column(view.focus, "state")[step] === coupled ? 10 : 1),
  );
  const picture = new TrackPicture(report.network, statesAt(view, 0));
  const plots = el("div", { className: "grid" });
  const replot = () => {
    const scrolled = scrollY;
    clearPlots(plots);
    plotRun(plots, view);
    scrollTo(0, scrolled);
  };
  const stepS = (report.times_s[1] ?? 0) - report.times_s[0];
  const thinned =
    stepS > 0.15
      ? ` Data is in steps of ${figure(stepS, "s")}; the gap plot keeps the least of each, and trace.csv has all.`
      : "";
  MAIN.append(
    runHeader(report),
    runFigures(report, summary.trains[closest]),
    playback(view, picture, violation?.t_s ?? report.times_s[speeds.indexOf(greatest(speeds))], replot),
    picture.element,
    el(
      "p",
      { className: "note" },
      "Drag across a plot to zoom all of them, click to move the slider, and double-click for the whole run." + thinned,
    ),
    plots,
    ...runTables(report),
  );
  replot();
}

showRun(pageData());
