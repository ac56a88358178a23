// Lays a network out for drawing, and follows routes through it.

/** @typedef {{name: string, at_m: number}} StopView */
/** @typedef {{name: string, length_m: number, leads_to: number[], stops: StopView[]}} TrackView */
/** @typedef {{name: string, stem: number, legs: number[], facing: boolean}} PointsView */
/** @typedef {{id: string, length_m: number, tracks: number[], closed: boolean}} TrainView */
/**
 * Tracks and trains are named by their index.
 * @typedef {{tracks: TrackView[], points: PointsView[], trains: TrainView[], scale: number, states: string[], assumed_age_s: number}} NetworkView
 */
/** @typedef {{track: number, startM: number, fromM: number, toM: number}} Stretch Part of a route; all counts along the route. */

/**
 * The part of a train's route between two distances, track by track. An open route runs on beyond its ends.
 * @param {NetworkView} network @param {TrainView} train @param {number} fromM @param {number} toM
 * @returns {Stretch[]}
 */
function stretchesOf(network, train, fromM, toM) {
  const lengthsM = train.tracks.map((track) => network.tracks[track].length_m);
  const lapM = lengthsM.reduce((sum, lengthM) => sum + lengthM);
  const stretches = [];
  let startM = train.closed ? Math.floor(fromM / lapM) * lapM : 0;
  for (let leg = 0; (train.closed || leg < lengthsM.length) && (startM <= toM || leg === 0); leg++) {
    const endM = startM + lengthsM[leg % lengthsM.length];
    const from = leg === 0 && !train.closed ? fromM : Math.max(fromM, startM);
    const to = leg === lengthsM.length - 1 && !train.closed ? toM : Math.min(toM, endM);
    if (from <= to) stretches.push({ track: train.tracks[leg % lengthsM.length], startM, fromM: from, toM: to });
    startM = endM;
  }
  return stretches;
}

/** Gives each track a span along one axis, and a lane. A loop is cut open for that, and bent into an oval for drawing. */
class Schematic {
  /** @param {NetworkView} network @param {number[]} headsM where the trains start */
  constructor(network, headsM) {
    this.network = network;
    const cut = network.trains.find((train) => train.closed)?.tracks[0];
    this.closed = cut !== undefined;
    this.spans = network.tracks.map((track) => ({ from: 0, to: track.length_m, lane: -1 }));
    // A short track is stretched, to leave room for its names.
    const shortestM = greatest(network.tracks.map((track) => track.length_m)) / 3;
    const drawnM = (/** @type {number} */ track) => Math.max(shortestM, this.lengthM(track));
    const { order, onward } = this.sorted(cut);
    for (const track of order) {
      for (const next of onward[track])
        this.spans[next].from = Math.max(this.spans[next].from, this.spans[track].from + drawnM(track));
    }
    const entered = new Set(onward.flat());
    this.end = greatest(order.map((track) => this.spans[track].from + drawnM(track)));
    for (const track of order) {
      const span = this.spans[track];
      const closes = cut !== undefined && network.tracks[track].leads_to.includes(cut);
      span.to = closes
        ? this.end
        : onward[track].length
          ? least(onward[track].map((next) => this.spans[next].from))
          : span.from + drawnM(track);
      if (!entered.has(track) && track !== cut) span.from = span.to - drawnM(track);
    }
    this.assignLanes(order);
    const rearsM = network.trains.map(
      (train, index) => this.spans[train.tracks[0]].from + headsM[index] - train.length_m,
    );
    this.start = this.closed ? 0 : Math.min(0, least(rearsM));
    this.lanes = 1 + greatest(this.spans.map((span) => span.lane));
  }

  /** @param {number} track */
  lengthM(track) {
    return this.network.tracks[track].length_m;
  }

  /** Each track before those that it leads to, with the joints that close a loop left out. @param {number | undefined} cut */
  sorted(cut) {
    const tracks = this.network.tracks;
    /** @type {number[][]} */
    const onward = tracks.map(() => []);
    /** @type {number[]} */
    const order = [];
    const seen = new Set();
    /** @param {number} track */
    const visit = (track) => {
      if (seen.has(track)) return;
      seen.add(track);
      const nexts = tracks[track].leads_to.filter((next) => next !== cut);
      nexts.forEach(visit);
      onward[track] = nexts.filter((next) => order.includes(next));
      order.unshift(track);
    };
    [...(cut === undefined ? [] : [cut]), ...tracks.keys()].forEach(visit);
    return { order, onward };
  }

  /** The first train's route goes straight; every other track takes the first lane that is free. @param {number[]} order */
  assignLanes(order) {
    for (const track of new Set([...this.network.trains[0].tracks, ...[...order].sort((a, b) => a - b)])) {
      const span = this.spans[track];
      const taken = this.spans
        .filter((other) => other.lane >= 0 && other.from < span.to && span.from < other.to)
        .map((other) => other.lane);
      span.lane = [...Array(taken.length + 1).keys()].find((lane) => !taken.includes(lane)) ?? 0;
    }
  }

  /** Where along the axis, and in which lane. A leg of points bends to the lane of their stem. @param {number} track @param {number} offsetM */
  place(track, offsetM) {
    const span = this.spans[track];
    const along = span.from + ((span.to - span.from) * offsetM) / this.lengthM(track);
    const bend = Math.min((span.to - span.from) / 3, (this.end - this.start) / 30);
    let lane = span.lane;
    for (const points of this.network.points.filter((each) => each.legs.includes(track))) {
      const away = Math.max(0, points.facing ? along - span.from : span.to - along);
      lane += (this.spans[points.stem].lane - span.lane) * Math.max(0, 1 - away / bend);
    }
    return { along, lane };
  }

  get height() {
    return this.closed ? 150 + 60 * this.lanes : 40 + 64 * this.lanes;
  }

  /** @param {number} track @param {number} offsetM @param {number} width @returns {number[]} x and y */
  pointAt(track, offsetM, width) {
    const { along, lane } = this.place(track, offsetM);
    if (!this.closed) return [20 + ((width - 40) * (along - this.start)) / (this.end - this.start), 52 + 64 * lane];
    const radius = this.height / 2 - 36;
    const straight = Math.max(0, Math.min(width - 60 - 2 * radius, 4 * radius));
    const half = straight + Math.PI * radius;
    const round = ((((along / this.end) % 1) + 1) % 1) * 2 * half;
    const side = round < half ? 1 : -1;
    const angle = Math.max(0, (round % half) - straight) / radius;
    const inner = radius - 28 * lane;
    const x = Math.min(round % half, straight) - straight / 2 + inner * Math.sin(angle);
    return [width / 2 + side * x, this.height / 2 - side * inner * Math.cos(angle)];
  }

  /** @param {number} track @param {number} fromM @param {number} toM @param {number} width */
  pathOf(track, fromM, toM, width) {
    const steps = Math.min(400, Math.ceil((240 * (toM - fromM)) / (this.end - this.start)) + 1);
    return Array.from({ length: steps + 1 }, (_, step) =>
      this.pointAt(track, fromM + ((toM - fromM) * step) / steps, width),
    );
  }
}
