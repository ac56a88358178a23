// The plots of one run.

/** @typedef {(train: number, channel: string) => Figure[]} Columns */
/** @typedef {{report: RunReport, column: Columns, time: LinkedZoom, focus: number}} RunView */

/** @param {HTMLElement} parent @param {RunView} view */
function plotRun(parent, view) {
  const { report, column, time, focus } = view;
  const trains = report.network.trains;
  const near = trainsAround(trains.length, focus);
  const speed = speedUnit(report.network);
  const name = trains[focus].id;
  const overTime = { x: report.times_s, xLabel: "Time (s)", link: time };
  /** @type {(channel: string, factor: number, which?: number[]) => Series[]} */
  const ofTrains = (channel, factor, which = near) =>
    which.map((train) => ({
      label: trains[train].id,
      values: times(column(train, channel), factor),
      ...styleOf(train),
    }));
  const own = (/** @type {string} */ channel, factor = 1) => times(column(focus, channel), factor);

  plotGap(parent, view);
  plotBudget(parent, view);
  const far = greatest(own("head")) > 3000;
  plot(parent, "Time and distance", "The front of each train, along its own route.", {
    ...overTime,
    yLabel: far ? "Distance (km)" : "Distance (m)",
    noLegend: trains.length > MOST_TRAINS_PLOTTED,
    series: ofTrains("head", far ? 0.001 : 1, [...trains.keys()]).map((series, train) => ({
      ...series,
      width: train === focus ? 2.4 : 1.3,
    })),
  });
  plot(parent, "Speed", near.length < trains.length ? `${name} and its neighbours.` : "", {
    ...overTime,
    yLabel: `Speed (${speed.name})`,
    including: [0],
    series: [
      ...ofTrains("speed", speed.perMps),
      { label: `limit for ${name}`, values: own("limit", speed.perMps), color: SOFT, width: 1, shape: "steps" },
    ],
  });
  plotTimeline(parent, view);
  plot(parent, "Acceleration", "", {
    ...overTime,
    yLabel: "Acceleration (m/s²)",
    including: [0],
    series: ofTrains("accel", 1),
  });
  const headways = near
    .map((train) => ({ label: trains[train].id, values: report.headways_s[train], ...styleOf(train) }))
    .filter(hasValues);
  if (headways.length) {
    plot(parent, "Headway along the line", "Front to front, as each train passes.", {
      x: report.places_m.map((placeM) => placeM / (far ? 1000 : 1)),
      xLabel: far ? "Distance (km)" : "Distance (m)",
      yLabel: "Headway (s)",
      including: [0],
      series: headways,
    });
  }
  /** @type {(channel: string, factor: number) => Series[]} */
  const errorIn = (channel, factor) => [
    { label: "estimate less truth", values: own(channel + "_error", factor), ...styleOf(0) },
    { label: "upper bound", values: own(channel + "_error_most", factor), color: SOFT, dash: DASHES[1], width: 1.2 },
    { label: "lower bound", values: own(channel + "_error_least", factor), color: SOFT, dash: DASHES[2], width: 1.2 },
  ];
  if (report.summary.judged_from !== "reports") {
    const rests = "Protection rests on the error staying between the bounds.";
    plot(parent, `Position error of ${name}`, rests, { ...overTime, yLabel: "Error (m)", series: errorIn("front", 1) });
    plot(parent, `Speed error of ${name}`, rests, {
      ...overTime,
      yLabel: `Error (${speed.name})`,
      series: errorIn("speed", speed.perMps),
    });
  }
  const assumed = own("leader_age").map((age) => (age === null ? null : 1000 * report.network.assumed_age_s));
  plot(parent, `Links of ${name}`, "How old the newest message got before the next came.", {
    ...overTime,
    yLabel: "Age (ms)",
    including: [0],
    series: [
      { label: "from the leader", values: own("leader_age", 1000), ...styleOf(0), width: 1.2 },
      { label: "from the RBC", values: own("rbc_age", 1000), ...styleOf(2), width: 1.2 },
      { label: "assumed of the leader", values: assumed, color: ALARM, dash: DASHES[1], width: 1.2 },
    ].filter(hasValues),
  });
  const timing = [
    { label: "cycle's work", values: own("cycle", 1000), ...styleOf(0), width: 1.2 },
    { label: "round trip", values: own("round_trip", 1000), ...styleOf(1), width: 1.2 },
  ].filter(hasValues);
  if (timing.length)
    plot(parent, `Cycle timing of ${name}`, "The worst in each step.", {
      ...overTime,
      yLabel: "Duration (ms)",
      including: [0],
      series: timing,
    });
}

/** @param {Series} series */
function hasValues(series) {
  return series.values.some((value) => value !== null);
}

/** @param {HTMLElement} parent @param {RunView} view */
function plotGap(parent, { report, column, time, focus }) {
  const gapsM = column(focus, "least_gap");
  const leastM = least(gapsM);
  const title = `Gap ahead of ${report.network.trains[focus].id}`;
  if (leastM === Infinity) {
    parent.append(card(title, "No train was ahead of it."));
    return;
  }
  const absoluteM = column(focus, "absolute");
  const safeM = column(focus, "safe_gap");
  const log = leastM > 0 && Math.max(greatest(gapsM), greatest(absoluteM)) > 60 * leastM;
  const floored = (/** @type {Figure[]} */ values) =>
    log ? values.map((value) => (value === null || value < leastM / 10 ? null : value)) : values;
  plot(
    parent,
    title,
    "Protection brakes at the safe gap. A train on its own would need the absolute braking distance.",
    {
      x: report.times_s,
      xLabel: "Time (s)",
      link: time,
      yLabel: log ? "Gap (m, logarithmic)" : "Gap (m)",
      log,
      including: [0],
      series: [
        { label: "true gap", values: gapsM, ...styleOf(0), width: 2.2 },
        { label: "safe gap", values: floored(safeM), ...styleOf(1) },
        { label: "absolute braking distance", values: floored(absoluteM), color: SOFT, dash: DASHES[2] },
      ],
      draw: (chart) =>
        pinpoint(
          chart,
          report.times_s[gapsM.indexOf(leastM)],
          leastM,
          leastM > 0 ? "least " + figure(report.summary.trains[focus].min_gap_m, "m") : "✕ collision",
        ),
    },
  );
}

/** @param {HTMLElement} parent @param {RunView} view */
function plotBudget(parent, { report, column, time, focus }) {
  const title = `What the margin of ${report.network.trains[focus].id} is spent on`;
  /** @type {Figure[]} */
  let below = column(focus, "reaction").map((value) => (value === null ? null : 0));
  if (!below.includes(0)) {
    parent.append(card(title, "It followed no leader, so it kept its absolute braking distance."));
    return;
  }
  const parts = [
    ["standstill", "standstill"],
    ["position", "position"],
    ["reaction", "reaction"],
    ["speed_doubt", "speed"],
    ["brakes", "unequal brakes"],
  ];
  /** @type {Series[]} */
  const areas = parts.map(([channel, label], index) => {
    const shown = column(focus, channel);
    below = below.map((sum, step) => (sum === null ? null : sum + Math.max(0, shown[step] ?? 0)));
    return { label, values: below, shown, shape: "area", ...styleOf([4, 2, 0, 1, 3][index]) };
  });
  const needed = below.map((sum, step) =>
    sum === null ? null : sum + Math.min(0, column(focus, "brakes")[step] ?? 0),
  );
  plot(
    parent,
    title,
    "For steady running on level track at its speed. Brakes that are better than the leader's take some off.",
    {
      x: report.times_s,
      xLabel: "Time (s)",
      link: time,
      yLabel: "Distance (m)",
      including: [0],
      series: [...areas.reverse(), { label: "together", values: needed, color: INK, width: 1.4 }],
    },
  );
}
