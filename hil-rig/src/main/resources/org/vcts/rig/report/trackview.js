// The trains on their tracks: the whole network, and one train's surroundings to scale.

/** @typedef {Record<string, Figure | undefined>} TrainState One train's channels at one instant. */
/** @typedef {{position: number, locked: boolean}} PointsState */

const RAIL = "#b4bcc5";
const AUTHORITY = "#146c43";
const TRACK_KEY =
  "Hatched: the worst-case way to a stop. Flag: the end of authority. ◆ points locked, ◇ not locked. A train marked ! has its emergency brake on.";

class TrackPicture {
  /** @param {NetworkView} network @param {TrainState[]} first */
  constructor(network, first) {
    this.network = network;
    this.schematic = new Schematic(
      network,
      first.map((state) => state.head ?? 0),
    );
    this.whole = el("canvas", { className: "track", role: "img", ariaLabel: "The network and its trains" });
    this.close = el("canvas", {
      className: "track",
      role: "img",
      ariaLabel: "The chosen train and the one ahead, to scale",
    });
    this.element = card("Track", TRACK_KEY, this.whole, this.close);
    this.redraw = () => {};
    addEventListener("resize", () => this.redraw());
  }

  /** @param {TrainState[]} trains @param {PointsState[]} points @param {number} focus */
  show(trains, points, focus) {
    this.redraw = () => {
      this.drawWhole(trains, points, focus);
      this.drawClose(trains, focus);
    };
    this.redraw();
  }

  /** @param {HTMLCanvasElement} canvas @param {number} height */
  static blank(canvas, height) {
    const width = canvas.clientWidth;
    canvas.style.height = height + "px";
    canvas.width = width * devicePixelRatio;
    canvas.height = height * devicePixelRatio;
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.scale(devicePixelRatio, devicePixelRatio);
    return { pen, width, labels: new Labeller(pen, 0, 0, width, height) };
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y */
  static flag(pen, x, y) {
    stroke(
      pen,
      [
        [x, y],
        [x, y - 20],
        [x - 9, y - 16],
        [x, y - 12],
      ],
      AUTHORITY,
      2,
    );
  }

  /** @param {number} index @param {TrainState} state */
  nameOf(index, state) {
    return this.network.trains[index].id + (state.emergency ? " !" : "");
  }

  /** @param {TrainState[]} trains @param {PointsState[]} points @param {number} focus */
  drawWhole(trains, points, focus) {
    const { network, schematic } = this;
    const { pen, width, labels } = TrackPicture.blank(this.whole, schematic.height);
    /** @type {(index: number, fromM: number, toM: number) => number[][]} */
    const along = (index, fromM, toM) =>
      stretchesOf(network, network.trains[index], fromM, toM).flatMap((part) =>
        schematic.pathOf(part.track, part.fromM - part.startM, part.toM - part.startM, width),
      );
    network.tracks.forEach((track, index) => {
      const fromM = schematic.spans[index].from === 0 ? schematic.start : 0;
      stroke(pen, schematic.pathOf(index, fromM, track.length_m, width), RAIL, 3);
    });
    network.points.forEach((each, index) => this.drawPoints(pen, width, each, points[index]));
    const chosenFirst = [...new Set([focus, ...trains.keys()])];
    trains.forEach((state, index) => {
      const headM = state.head ?? 0;
      stroke(pen, along(index, headM, headM + (state.stopping ?? 0)), styleOf(index).color + "aa", 7, [1.5, 2]);
      const [x, y] = along(index, headM + (state.authority ?? 0), headM + (state.authority ?? 0))[0];
      TrackPicture.flag(pen, x, y);
    });
    for (const index of chosenFirst) {
      const headM = trains[index].head ?? 0;
      const body = along(index, headM - network.trains[index].length_m, headM);
      const [x, y] = body[body.length - 1];
      // A train that is shorter than a pixel must still show.
      stroke(
        pen,
        Math.hypot(x - body[0][0], y - body[0][1]) < 4
          ? [
              [x - 4, y],
              [x, y],
            ]
          : body,
        styleOf(index).color,
        11,
      );
      labels.put(
        this.nameOf(index, trains[index]),
        body[body.length >> 1][0],
        [y - 16, y - 30, y - 44, y + 16],
        trains[index].emergency ? ALARM : INK,
      );
    }
    this.nameThePlaces(pen, width, labels);
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} width @param {PointsView} points @param {PointsState} state */
  drawPoints(pen, width, points, state) {
    const leg = points.legs[state.position];
    const lengthM = this.schematic.lengthM(leg);
    const reachM = Math.min(lengthM / 3, this.schematic.end / 30);
    const [fromM, toM] = points.facing ? [0, reachM] : [lengthM - reachM, lengthM];
    stroke(pen, this.schematic.pathOf(leg, fromM, toM, width), INK, 3, state.locked ? [] : [3, 3]);
    const [x, y] = this.schematic.pointAt(leg, points.facing ? 0 : lengthM, width);
    stroke(
      pen,
      [
        [x - 6, y],
        [x, y - 6],
        [x + 6, y],
        [x, y + 6],
        [x - 6, y],
      ],
      INK,
      2,
    );
    pen.fillStyle = state.locked ? INK : "#fff";
    pen.fill();
  }

  /** @param {CanvasRenderingContext2D} pen @param {number} width @param {Labeller} labels */
  nameThePlaces(pen, width, labels) {
    const { network, schematic } = this;
    network.tracks.forEach((track, index) =>
      track.stops.forEach((stop) => {
        const [x, y] = schematic.pointAt(index, stop.at_m, width);
        stroke(
          pen,
          [
            [x, y],
            [x, y + 10],
          ],
          SOFT,
          2,
        );
        labels.put(stop.name, x, [y + 19, y + 33], SOFT);
      }),
    );
    network.points.forEach((points) => {
      const [x, y] = schematic.pointAt(points.stem, points.facing ? schematic.lengthM(points.stem) : 0, width);
      labels.put(points.name, x, [y - 16, y - 30], SOFT);
    });
    network.tracks.forEach((track, index) => {
      const [x, y] = schematic.pointAt(index, track.length_m / (schematic.closed ? 7 : 2), width);
      labels.put(
        `${track.name}, ${track.length_m >= 1000 ? track.length_m / 1000 + " km" : track.length_m + " m"}`,
        x,
        [y + 19, y + 33],
        SOFT,
      );
    });
  }

  /** @param {TrainState[]} trains @param {number} focus */
  drawClose(trains, focus) {
    const { pen, width, labels } = TrackPicture.blank(this.close, 118);
    const state = trains[focus];
    const lengthM = this.network.trains[focus].length_m;
    const [stoppingM, gapM] = [state.stopping ?? 0, state.gap ?? Infinity];
    // The window is fitted to the gap if that is near, since the gap is what must be seen.
    const aheadM = gapM < 3 * (stoppingM + lengthM) ? Math.max(0, gapM) + 1.5 * lengthM : 1.2 * stoppingM + lengthM;
    const spanM = 1.3 * lengthM + Math.max(aheadM, Math.min(1.05 * stoppingM, 2 * aheadM));
    const xOf = (/** @type {number} */ fromHeadM) => ((fromHeadM + 1.3 * lengthM) / spanM) * width;
    const railY = 66;
    stroke(
      pen,
      [
        [0, railY],
        [width, railY],
      ],
      RAIL,
      3,
    );

    const wedge = Array.from({ length: 25 }, (_, step) => [
      xOf(stoppingM * (1 - (step / 24) ** 2)),
      railY - (32 * step) / 24,
    ]);
    stroke(pen, [...wedge, [xOf(0), railY]], styleOf(focus).color, 1);
    pen.fillStyle = hatch({ label: "", values: [], color: styleOf(focus).color, dash: DASHES[1] });
    pen.globalAlpha = 0.45;
    pen.fill();
    pen.globalAlpha = 1;

    /** @type {Map<number, number>} the head of each train in view, from our own */
    const heads = new Map([[focus, 0]]);
    for (const [index, headM] of heads) {
      const ahead = trains[index].ahead ?? focus;
      const rearM = headM + (trains[index].gap ?? Infinity);
      if (!heads.has(ahead) && xOf(rearM) < width) heads.set(ahead, rearM + this.network.trains[ahead].length_m);
    }
    heads.forEach((headM, index) => {
      const [rear, front] = [xOf(headM - this.network.trains[index].length_m), xOf(headM)];
      stroke(
        pen,
        [
          [rear, railY - 3],
          [rear, railY - 23],
          [Math.max(rear, front - 9), railY - 23],
          [front, railY - 12],
          [front, railY - 3],
          [rear, railY - 3],
        ],
        INK,
        1,
      );
      pen.fillStyle = styleOf(index).color;
      pen.fill();
      const text = `${this.nameOf(index, trains[index])}  ${speedText(this.network, trains[index].speed)}`;
      labels.put(
        text,
        (rear + Math.min(front, width)) / 2,
        [railY - 42, railY - 57],
        trains[index].emergency ? ALARM : INK,
      );
    });
    if (xOf(gapM) < width) {
      stroke(
        pen,
        [
          [xOf(0), railY + 5],
          [xOf(0), railY + 12],
          [xOf(gapM), railY + 12],
          [xOf(gapM), railY + 5],
        ],
        INK,
        1.2,
      );
      labels.put(
        gapM > 0 ? "gap " + figure(gapM, "m") : "✕ collision",
        xOf(gapM / 2),
        [railY + 23],
        gapM > 0 ? INK : ALARM,
      );
    }
    TrackPicture.flag(pen, xOf(state.authority ?? 0), railY);
    const reach = `needs ${figure(stoppingM, "m")} to stop; authority for ${figure(state.authority, "m")}`;
    labels.put(
      reach + (Number.isFinite(gapM) && xOf(gapM) >= width ? `; gap ${figure(gapM, "m")}` : ""),
      width,
      [railY + 42],
      SOFT,
    );
    const barM = 10 ** Math.floor(Math.log10(spanM / 4));
    stroke(
      pen,
      [
        [1, railY + 30],
        [1, railY + 34],
        [(barM / spanM) * width, railY + 34],
        [(barM / spanM) * width, railY + 30],
      ],
      SOFT,
      1.2,
    );
    labels.put(Number(barM.toPrecision(1)) + " m", 0, [railY + 44], SOFT);
  }
}

/** Models are too slow for km/h. @param {NetworkView} network */
function speedUnit(network) {
  return network.scale > 1 ? { name: "m/s", perMps: 1 } : { name: "km/h", perMps: 3.6 };
}

/** @param {NetworkView} network @param {Figure | undefined} speedMps */
function speedText(network, speedMps) {
  const unit = speedUnit(network);
  return figure((speedMps ?? NaN) * unit.perMps, unit.name);
}

const MOST_TRAINS_PLOTTED = 6;

/** The chosen train and its neighbours in the list. @param {number} count @param {number} focus */
function trainsAround(count, focus) {
  const first = Math.max(0, Math.min(count - MOST_TRAINS_PLOTTED, focus - MOST_TRAINS_PLOTTED / 2));
  return Array.from({ length: Math.min(count, MOST_TRAINS_PLOTTED) }, (_, offset) => first + offset);
}
