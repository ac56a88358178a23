// The report of a plan: what is proven about it, its diagrams, and its timetable.

/** @typedef {{station: string, arrive_s: Figure, depart_s: Figure}} PlannedCall */
/**
 * @typedef {object} PlanResult
 * @property {string} name
 * @property {{message: string, proven: boolean} | null} problem
 * @property {string} signalling
 * @property {string} rules
 * @property {"rtmin" | "atmin" | "nummax"} objective
 * @property {Figure} value
 * @property {Figure} lower_bound
 * @property {boolean} optimal
 * @property {boolean} timed_out
 * @property {Figure} mean_headway_s
 * @property {Figure} occupation_s
 * @property {Figure} energy_kwh
 * @property {{from: string, to: string, trains: number, occupation_s: number}[]} sections
 * @property {{id: string, running_s: number, fastest_s: number, energy_kwh: number, calls: PlannedCall[]}[]} trains
 * @property {{follower: string, leader: string, from_s: number, to_s: number, from_m: number, to_m: number}[]} convoys
 */
/** @typedef {TrainPath & {speeds_mps: number[]}} PlannedPath */

const OBJECTIVES = { rtmin: "Sum of running times", atmin: "Sum of arrival times", nummax: "Trains after the period" };

/** @param {Figure} timeS */
function clockOf(timeS) {
  return timeS === null
    ? ""
    : `${Math.floor(Math.round(timeS) / 60)}:${String(Math.round(timeS) % 60).padStart(2, "0")}`;
}

/** @param {HTMLElement} parent @param {PlannedPath[]} paths @param {Place[]} stations */
function plotPlannedSpeeds(parent, paths, stations) {
  const topKmh = 3.6 * greatest(paths.map((path) => greatest(path.speeds_mps)));
  plotAlongRoutes(
    parent,
    "Speed",
    "Trains that are driven alike lie on one line.",
    paths,
    stations,
    "Speed (km/h)",
    topKmh,
    (path) => times(path.speeds_mps, 3.6),
  );
}

/** @param {PlanResult} result */
function planTables({ sections, trains, convoys }) {
  const stations = [...new Set(trains.flatMap((train) => train.calls.map((call) => call.station)))];
  const timesAt = (/** @type {PlannedCall | undefined} */ call) =>
    call ? [clockOf(call.arrive_s), clockOf(call.depart_s)].filter(Boolean).join(" – ") : "";
  const rows = trains.map((train) => [
    train.id,
    ...stations.map((station) => timesAt(train.calls.find((call) => call.station === station))),
    figure(train.running_s),
    figure(train.fastest_s),
    figure(train.energy_kwh),
  ]);
  const couplings = convoys.map((each) => [
    each.follower,
    each.leader,
    clockOf(each.from_s),
    clockOf(each.to_s),
    figure(each.from_m / 1000),
    figure(each.to_m / 1000),
  ]);
  return [
    card(
      "Timetable",
      "Arrival and departure, in minutes and seconds.",
      table(["Train", ...stations, "Running (s)", "Fastest (s)", "Energy (kWh)"], rows),
    ),
    card(
      "Sections",
      "From the first departure to the last arrival.",
      table(
        ["From", "To", "Trains", "Occupation (s)"],
        sections.map((each) => [each.from, each.to, String(each.trains), figure(each.occupation_s)]),
      ),
    ),
    card(
      "Convoys",
      convoys.length ? "Where a train runs too close for moving block." : "No train needs to couple.",
      ...(convoys.length ? [table(["Train", "Behind", "Couples", "Parts", "From (km)", "To (km)"], couplings)] : []),
    ),
  ];
}

/** @param {{result: PlanResult, paths: PlannedPath[], stations: Place[]}} report */
function showPlan({ result, paths, stations }) {
  const note = `plan · ${result.signalling} · ${result.rules} rules · not yet driven`;
  if (result.problem) {
    const proof = result.problem.proven ? "No plan can exist." : "No plan was found, but one may exist.";
    MAIN.append(banner("fail", result.name, [result.problem.message, proof], note));
    return;
  }
  const plots = el("div", { className: "grid" });
  const unit = result.objective === "nummax" ? "" : "s";
  const checked =
    "The plan keeps its rules." + (result.timed_out ? " It is the best that was found in the time limit." : "");
  MAIN.append(
    banner("pass", result.name, [checked], note),
    keyFigures([
      [
        OBJECTIVES[result.objective],
        figure(result.value, unit),
        result.optimal ? "the least" : "lower bound " + figure(result.lower_bound, unit),
      ],
      ["Occupation", figure(result.occupation_s, "s")],
      ["Mean headway", figure(result.mean_headway_s, "s")],
      ["Energy", figure(result.energy_kwh, "kWh")],
    ]),
    plots,
    ...planTables(result),
  );
  plotPaths(plots, "As planned.", paths, stations);
  plotPlannedSpeeds(plots, paths, stations);
}

showPlan(pageData());
