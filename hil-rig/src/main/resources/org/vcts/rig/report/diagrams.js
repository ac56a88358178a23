// The diagrams along a route that studies and plans share.

/** @typedef {{id: string, step_m: number, times_s: number[]}} TrainPath Its times are at the middles of equal steps. */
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

/**
 * @template {TrainPath} P
 * @param {HTMLElement} parent @param {string} title @param {string} note @param {P[]} paths @param {Place[]} places
 * @param {string} yLabel @param {number} top the greatest value @param {(path: P) => Figure[]} valuesOf
 */
function plotAlongRoutes(parent, title, note, paths, places, yLabel, top, valuesOf) {
  const steps = greatest(paths.map((path) => path.times_s.length));
  plot(parent, title, note, {
    x: Array.from({ length: steps }, (_, step) => ((step + 0.5) * paths[0].step_m) / 1000),
    xLabel: "Distance along the train's route (km)",
    yLabel,
    height: 420,
    padded: true,
    noLegend: paths.length > MOST_PATHS_IN_LEGEND,
    including: [0, 1.12 * top],
    series: paths.map((path, index) => ({
      label: path.id,
      values: [...valuesOf(path), ...Array(steps - path.times_s.length).fill(null)],
      width: 1.3,
      ...styleOf(index),
    })),
    draw: (chart) => drawPlaces(chart, places),
  });
}

/** @param {HTMLElement} parent @param {string} note @param {TrainPath[]} paths @param {Place[]} places */
function plotPaths(parent, note, paths, places) {
  const lastMin = greatest(paths.map((path) => greatest(path.times_s))) / 60;
  plotAlongRoutes(parent, "Time and distance", note, paths, places, "Time (min)", lastMin, (path) =>
    times(path.times_s, 1 / 60),
  );
}
