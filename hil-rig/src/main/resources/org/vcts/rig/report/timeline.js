// Coupling states, brakes and faults as bars along the time axis.

const LANE_PX = 24;
const MOST_EVENT_LANES = 6;

/** @typedef {{from: number, to: number, text: string, lane: number, look: Series | null}} Bar With no look it is an alarm. */

/** The times for which a channel keeps each value. @param {number[]} timesS @param {Figure[]} values */
function spellsOf(timesS, values) {
  const spells = [];
  for (let start = 0, step = 1; step <= values.length; step++) {
    if (step === values.length || values[step] !== values[start]) {
      spells.push({ from: timesS[start], to: timesS[Math.min(step, values.length - 1)], value: values[start] });
      start = step;
    }
  }
  return spells;
}

/** @param {HTMLElement} parent @param {RunView} view */
function plotTimeline(parent, { report, column, time, focus }) {
  const near = trainsAround(report.network.trains.length, focus);
  const lanes = near.map((train) => report.network.trains[train].id);
  /** @type {Series[]} */
  const looks = report.network.states.map((label, state) => ({
    label,
    values: report.times_s.map(() => null),
    shape: "area",
    ...(state ? styleOf([0, 2, 0, 1, 3][state]) : { color: "#9aa4ae", dash: DASHES[4] }),
  }));
  /** @type {Bar[]} */
  const bars = near.flatMap((train, lane) => [
    ...spellsOf(report.times_s, column(train, "state")).map((spell) => ({
      ...spell,
      lane,
      look: looks[spell.value ?? 0],
      text: looks[spell.value ?? 0].label,
    })),
    ...spellsOf(report.times_s, column(train, "emergency"))
      .filter((spell) => spell.value)
      .map((spell) => ({ ...spell, lane, look: null, text: "" })),
  ]);
  /** @type {number[]} */
  const freeFrom = [];
  for (const mark of report.marks) {
    const free = freeFrom.findIndex((fromS) => fromS <= mark.from_s);
    const lane = free >= 0 ? free : Math.min(freeFrom.length, MOST_EVENT_LANES - 1);
    // Its text needs room too.
    freeFrom[lane] = Math.max(mark.to_s, mark.from_s + time.whole.max / 2.5);
    bars.push({
      from: mark.from_s,
      to: mark.to_s,
      text: mark.text,
      lane: near.length + lane,
      look: mark.alarm ? null : looks[0],
    });
  }
  lanes.push(...freeFrom.map((_, lane) => (lane ? "" : "events")));

  plot(parent, "States and faults", "A solid line under a state is the emergency brake.", {
    x: report.times_s,
    xLabel: "Time (s)",
    link: time,
    yLabel: "Train",
    series: looks,
    including: [0, lanes.length / 1.07],
    height: Math.max(150, 64 + (LANE_PX + 8) * lanes.length),
    yAxis: {
      splits: () => lanes.map((_, lane) => lanes.length - lane - 0.5),
      values: () => lanes.map((name) => (name.length > 7 ? name.slice(0, 6) + "…" : name)),
      grid: { show: false },
    },
    draw: (chart) =>
      overlay(chart, (pen, labels, width) => {
        const seen = bars
          .map((bar) => ({
            bar,
            left: chart.valToPos(bar.from, "x"),
            right: chart.valToPos(bar.to, "x"),
            y: chart.valToPos(lanes.length - bar.lane - 0.5, "y"),
          }))
          .filter(({ left, right }) => right >= -1 && left <= width + 1);
        for (const { bar, left, right, y } of seen) {
          const ofTrain = bar.lane < near.length;
          pen.fillStyle = !bar.look ? ALARM : ofTrain ? hatch(bar.look) : SOFT;
          const [top, height] = ofTrain && bar.look ? [y - LANE_PX / 2, LANE_PX - 4] : [y + LANE_PX / 2 - 4, 5];
          pen.fillRect(Math.min(left, width - 3), top, Math.max(3, right - left), height);
        }
        for (const { bar, left, right, y } of seen) {
          const [from, to] = [Math.max(0, left), Math.min(width, right)];
          if (bar.lane >= near.length)
            labels.put(bar.text, from + 3.2 * bar.text.length, [y - 2], bar.look ? INK : ALARM);
          else if (bar.text && to - from > 7 * bar.text.length) labels.put(bar.text, (from + to) / 2, [y - 2]);
        }
      }),
  });
}
