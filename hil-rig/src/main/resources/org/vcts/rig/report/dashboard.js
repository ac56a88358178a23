// The live view of a run, and its controls.

/** @typedef {{time_s: number, trains: TrainState[], points: PointsState[]}} LiveFrame */
/** @typedef {{name: string, source: string, network: NetworkView}} DashboardSetup */

const WINDOW_S = 60;
const MOST_LOG_LINES = 500;

/** @param {NetworkView} network @param {TrainState} state @param {number} index @returns {Child[]} */
function liveRow(network, state, index) {
  /** @type {(text: string, alarming: boolean) => Child} */
  const flagged = (text, alarming) => (alarming ? el("span", { className: "alarm" }, "! " + text) : text);
  const marginM = (state.gap ?? NaN) - (state.safe_gap ?? NaN);
  const late = (state.leader_age ?? 0) > network.assumed_age_s;
  const leader = state.leader === null || state.leader === undefined ? "" : " to " + network.trains[state.leader].id;
  return [
    network.trains[index].id,
    speedText(network, state.speed),
    figure(state.gap, "m"),
    flagged(figure(marginM, "m"), marginM < 0),
    state.emergency
      ? flagged("emergency brake", true)
      : network.states[state.state ?? 0] + (state.state === network.states.indexOf("coupled") ? leader : ""),
    flagged(figure(1000 * (state.leader_age ?? NaN), "ms") + (late ? " late" : ""), late),
    figure(1000 * (state.rbc_age ?? NaN), "ms"),
  ];
}

/** @param {() => number} chosenTrain */
function controlDesk(chosenTrain) {
  const token = new URLSearchParams(location.search).get("token");
  const answer = el(
    "span",
    { className: "note", id: "answer", role: "status" },
    token ? "" : "To use the controls, open the address that vcts printed.",
  );
  const seconds = el("input", { type: "number", id: "seconds", value: "10", min: "0.1", step: "any" });
  const millis = el("input", { type: "number", id: "latency", value: "300", min: "1", step: "any" });
  /** @param {string} action */
  const order = async (action) => {
    const body = JSON.stringify({
      action,
      train: chosenTrain(),
      for: seconds.value + " s",
      latency: millis.value + " ms",
    });
    try {
      const reply = await fetch("control", { method: "POST", headers: { Authorization: "Bearer " + token }, body });
      answer.textContent = reply.ok ? "" : await reply.text();
    } catch {
      answer.textContent = "The rig does not answer.";
    }
  };
  /** @type {(text: string, action: string) => HTMLButtonElement} */
  const control = (text, action) =>
    Object.assign(
      button(text, () => order(action)),
      { disabled: true, id: action },
    );
  const element = el(
    "div",
    { className: "card bar" },
    control("Brake the leader", "brake-leader"),
    control("Cut the radio", "cut-radio"),
    control("Add latency", "add-latency"),
    el("label", {}, "of ", millis, " ms"),
    el("label", {}, "for ", seconds, " s"),
    control("Couple", "couple"),
    control("Split", "split"),
    Object.assign(control("Stop all", "stop-all"), { className: "danger" }),
    control("Release", "release"),
    control("End the run", "end"),
    answer,
  );
  /** @param {boolean} running */
  const enable = (running) =>
    element.querySelectorAll("button").forEach((each) => (each.disabled = !running || !token));
  return { element, enable };
}

/** Plots that follow the newest frames. @param {HTMLElement} parent @param {NetworkView} network @param {number} focus */
function livePlots(parent, network, focus) {
  clearPlots(parent);
  const speed = speedUnit(network);
  const name = network.trains[focus].id;
  /** @typedef {{train: number, channel: string, factor: number, look: Omit<Series, "values">}} Source */
  /** @type {(channel: string, factor: number, label: string, style: number) => Source} */
  const own = (channel, factor, label, style) => ({
    train: focus,
    channel,
    factor,
    look: { label, ...styleOf(style) },
  });
  /** @type {[string, string, Source[]][]} */
  const wanted = [
    [
      "Speed",
      `Speed (${speed.name})`,
      trainsAround(network.trains.length, focus).map((train) => ({
        ...own("speed", speed.perMps, network.trains[train].id, train),
        train,
      })),
    ],
    [`Gap ahead of ${name}`, "Gap (m)", [own("gap", 1, "true gap", 0), own("safe_gap", 1, "safe gap", 1)]],
    [
      `Links of ${name}`,
      "Age of messages (ms)",
      [own("leader_age", 1000, "from the leader", 0), own("rbc_age", 1000, "from the RBC", 2)],
    ],
  ];
  const charts = wanted.map(([title, yLabel, sources]) =>
    plot(parent, title, "", {
      x: [],
      xLabel: "Time (s)",
      yLabel,
      height: 190,
      including: [0],
      series: sources.map(({ look }) => ({ ...look, values: [] })),
    }),
  );
  return (/** @type {LiveFrame[]} */ frames) => {
    const timesS = frames.map((frame) => frame.time_s);
    const endS = Math.max(WINDOW_S, greatest(timesS));
    charts.forEach((chart, index) => {
      const values = wanted[index][2].map(({ train, channel, factor }) =>
        times(
          frames.map((frame) => frame.trains[train][channel] ?? null),
          factor,
        ),
      );
      chart.setData([timesS, ...values], false);
      chart.setScale("x", { min: endS - WINDOW_S, max: endS });
    });
  };
}

/** @param {DashboardSetup} setup */
function showDashboard({ name, source, network }) {
  /** @type {LiveFrame[]} */
  let frames = [];
  /** @type {TrackPicture | null} */
  let picture = null;
  let focus = Math.min(1, network.trains.length - 1);
  let pending = false;
  const [header, track, trains] = [el("div"), el("div"), el("div", { id: "trains" })];
  const [plots, log] = [el("div", { className: "grid narrow" }), el("ol", { className: "log", id: "log" })];
  const clock = el("output", { id: "clock" });
  const desk = controlDesk(() => focus);
  /** @type {(status: string, causes: string[]) => void} */
  const announce = (status, causes) => {
    header.replaceChildren(banner(status, name, causes, source));
    desk.enable(status === "running");
  };
  const paint = () => {
    pending = false;
    const newest = frames.at(-1);
    if (!newest) return;
    if (!picture) track.append((picture = new TrackPicture(network, frames[0].trains)).element);
    picture.show(newest.trains, newest.points, focus);
    clock.value = newest.time_s.toFixed(1) + " s";
    const heads = ["Train", "Speed", "Gap", "Over safe gap", "State", "Leader link", "RBC link"];
    trains.replaceChildren(
      table(
        heads,
        newest.trains.map((state, index) => liveRow(network, state, index)),
        "steady",
      ),
    );
    replot(frames);
  };
  desk.element.prepend(
    clock,
    choice(
      "Train",
      network.trains.map((train) => train.id),
      focus,
      (train) => {
        replot = livePlots(plots, network, (focus = train));
        paint();
      },
    ),
  );
  const lower = el(
    "div",
    { className: "grid split" },
    card("Trains", "A link's figure is the age of its newest message.", trains),
    card("Events", "", log),
  );
  MAIN.append(header, desk.element, track, plots, lower);
  let replot = livePlots(plots, network, focus);
  announce("starting", []);

  const feed = new EventSource("events");
  feed.onopen = () => {
    frames = [];
    log.replaceChildren();
  };
  feed.onerror = () => announce("offline", ["The rig does not answer. What is shown is out of date."]);
  feed.addEventListener("frame", (event) => {
    /** @type {LiveFrame} */
    const frame = JSON.parse(event.data);
    if (!frames.length) announce("running", []);
    frames = [...frames.filter((each) => each.time_s >= frame.time_s - WINDOW_S), frame];
    if (!pending) requestAnimationFrame(paint);
    pending = true;
  });
  feed.addEventListener("note", (event) => {
    /** @type {{time_s: number, text: string}} */
    const note = JSON.parse(event.data);
    log.prepend(el("li", {}, el("time", {}, note.time_s.toFixed(1) + " s"), note.text));
    if (log.children.length > MOST_LOG_LINES) log.lastChild?.remove();
  });
  feed.addEventListener("end", (event) => {
    /** @type {{verdict: string, causes: string[]}} */
    const end = JSON.parse(event.data);
    feed.close();
    announce(end.verdict, end.causes);
  });
}

showDashboard(pageData());
