// The time-distance diagram that studies and plans share.

/** @typedef {{id: string, depart_s: number, step_m: number, times_s: number[]}} TrainPath Its times are at the middles of equal steps. */
/** @typedef {{name: string, at_m: number}} Place */

const MOST_PATHS_IN_LEGEND = 12;

/** Marks and names places along a plot's x axis, which is in km. @param {uPlot} chart @param {Place[]} places */
function drawPlaces(chart, places) {
  overlay(chart, (pen, labels, width, height) =>
    places.forEach((place) => {
      const x = chart.valToPos(place.at_m / 1000, "x");
      if (x < -4 || x > width + 4) return;
      stroke(
        pen,
        [
          [x, 0],
          [x, height],
        ],
        "#9aa4ae",
        1,
        DASHES[2],
      );
      labels.put(place.name, x, [8, 23, 38], SOFT);
    }),
  );
}

/** @param {HTMLElement} parent @param {string} note @param {TrainPath[]} paths @param {Place[]} places */
function plotPaths(parent, note, paths, places) {
  const steps = greatest(paths.map((path) => path.times_s.length));
  plot(parent, "Time and distance", note, {
    x: Array.from({ length: steps }, (_, step) => ((step + 0.5) * paths[0].step_m) / 1000),
    xLabel: "Distance along the train's route (km)",
    yLabel: "Time (min)",
    height: 420,
    padded: true,
    noLegend: paths.length > MOST_PATHS_IN_LEGEND,
    including: [0, (1.12 * greatest(paths.map((path) => greatest(path.times_s)))) / 60],
    series: paths.map((path, index) => ({
      label: path.id,
      values: Array.from({ length: steps }, (_, step) => (step < path.times_s.length ? path.times_s[step] / 60 : null)),
      width: 1.3,
      ...styleOf(index),
    })),
    draw: (chart) => drawPlaces(chart, places),
  });
}
