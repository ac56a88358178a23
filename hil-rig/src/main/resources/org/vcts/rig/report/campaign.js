// The report of a campaign: how the least gap is spread, and what failed.

/** @typedef {{run: number, kind: string, message: string, scenario: string | null}} CampaignFailure */
/**
 * @typedef {object} CampaignResult
 * @property {string} name
 * @property {number} runs
 * @property {number} failures
 * @property {number} collisions
 * @property {number} interventions
 * @property {Figure} min_gap_m
 * @property {{p5: number, p50: number} | null} min_gap_spread_m
 * @property {{from_m: number, width_m: number, counts: number[]} | null} min_gap_histogram
 * @property {number} required_gap_m
 * @property {number} failure_rate_bound
 * @property {number} confidence
 * @property {CampaignFailure[]} failed
 */

/** @param {HTMLElement} parent @param {CampaignResult} result */
function plotSpread(parent, { min_gap_histogram: histogram, required_gap_m: requiredM }) {
  if (!histogram) return;
  const { from_m: fromM, width_m: widthM, counts } = histogram;
  /** @param {uPlot} chart */
  const draw = (chart) =>
    overlay(chart, (pen, labels, _, height) => {
      const x = chart.valToPos(requiredM, "x");
      stroke(
        pen,
        [
          [x, 0],
          [x, height],
        ],
        ALARM,
        1.5,
        DASHES[1],
      );
      labels.put("required " + figure(requiredM, "m"), x + 58, [10], ALARM);
    });
  const shared = { xLabel: "Least gap of a run (m)", including: [0], padded: true, draw };
  plot(parent, "Spread of the least gap", "", {
    ...shared,
    x: counts.map((_, bin) => fromM + (bin + 0.5) * widthM),
    yLabel: "Runs (count)",
    series: [{ label: "runs", values: counts, shape: "bars", ...styleOf(0) }],
  });
  const total = counts.reduce((sum, count) => sum + count);
  let sum = 0;
  plot(parent, "Runs that came at least this close", "", {
    ...shared,
    x: [fromM, ...counts.map((_, bin) => fromM + (bin + 1) * widthM)],
    yLabel: "Share of runs (%)",
    series: [{ label: "share", values: [0, ...counts.map((count) => (100 * (sum += count)) / total)], ...styleOf(0) }],
  });
}

/** @param {CampaignFailure} failure @returns {Child[]} */
function failureRow({ run, kind, message, scenario }) {
  const links =
    scenario &&
    el(
      "span",
      {},
      el("a", { href: scenario.replace(/yaml$/, "html") }, "report"),
      " · ",
      el("a", { href: scenario }, "scenario"),
    );
  return [String(run), kind, message, links];
}

/** @param {{result: CampaignResult, seed: string}} report */
function showCampaign({ result, seed }) {
  const bound = `With ${100 * result.confidence} % confidence, at most ${figure(100 * result.failure_rate_bound, "%")} of such runs fail.`;
  const kinds = [...new Set(result.failed.map((failure) => failure.kind))].join(", ");
  const outcome = result.failures
    ? `${result.failures} of ${result.runs} runs failed: ${kinds}.`
    : `None of ${result.runs} runs failed.`;
  const plots = el("div", { className: "grid" });
  MAIN.append(
    banner(
      result.failures ? "fail" : "pass",
      result.name,
      [outcome, bound],
      `campaign · simulated plant · seed ${seed}`,
    ),
    keyFigures([
      ["Least gap", figure(result.min_gap_m, "m"), "over all runs"],
      ["In 5 % of runs", figure(result.min_gap_spread_m?.p5, "m"), "or closer"],
      ["In half of the runs", figure(result.min_gap_spread_m?.p50, "m"), "or closer"],
      ["Collisions", String(result.collisions)],
      ["Interventions", String(result.interventions), "emergency brakes by protection"],
    ]),
    plots,
  );
  plotSpread(plots, result);
  if (result.failed.length) {
    MAIN.append(
      card(
        "Failures",
        "The links lead to the failure shrunk to what it needs.",
        table(["Run", "Kind", "What happened", "Links"], result.failed.map(failureRow), "words"),
      ),
    );
  }
}

showCampaign(pageData());
