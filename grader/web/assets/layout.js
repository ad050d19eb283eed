// Places states in layers by their distance from the start. Nothing is random, and a move that
// gives no shorter way to a state seldom shifts it, so the picture keeps still while one types.

import { RADIUS } from "./route.js";

/** @import {Shape} from "./route.js" */
/** @import {Machine, Point} from "./types.js" */

/** From rim to rim: room for an arrow's head, and for a whole arrow with its label. */
const LEAST_GAP = 14;
const EASY_GAP = 70;

/** Breadth first. States out of reach begin further layers. @param {Machine} machine */
function layersOf(machine) {
  /** @type {number[][]} */
  const layers = [];
  const all = [...machine.states.keys()];
  const placed = new Set();
  let layer = all.filter((state) => machine.states[state].start);
  while (placed.size < all.length) {
    if (layer.length === 0) layer = all.filter((state) => !placed.has(state)).slice(0, 1);
    layer.forEach((state) => placed.add(state));
    layers.push(layer);
    const targets = layer.flatMap((state) => machine.states[state].moves.map((move) => move.to));
    layer = [...new Set(targets)].filter((state) => !placed.has(state));
  }
  return layers;
}

/** x counts layers; y counts places within one, from its middle. @param {number[][]} layers */
function slotsOf(layers) {
  /** @type {Point[]} */
  const slots = [];
  layers.forEach((layer, x) => layer.forEach((state, i) => {
    slots[state] = { x, y: i - (layer.length - 1) / 2 };
  }));
  return slots;
}

/** @param {Point} a @param {Point} b @param {Point} c */
function turn(a, b, c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** Crossings of straight edges, plus the states skipped within a layer.
 * @param {number[][]} layers @param {number[][]} pairs */
function tangle(layers, pairs) {
  const slots = slotsOf(layers);
  const lines = pairs.map(([from, to]) => [slots[from], slots[to]]);
  let total = 0;
  lines.forEach(([a, b], i) => {
    if (a.x === b.x) total += Math.abs(a.y - b.y) - 1;
    for (let j = 0; j < i; j++) {
      const [c, d] = lines[j];
      if (turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0) total++;
    }
  });
  return total;
}

/** Swaps neighbours for as long as that helps. @param {number[][]} layers @param {number[][]} pairs */
function untangle(layers, pairs) {
  const MOST_PASSES = 4;
  let best = tangle(layers, pairs);
  for (let pass = 0, before = Infinity; pass < MOST_PASSES && best < before; pass++) {
    before = best;
    for (const layer of layers) {
      for (let i = 1; i < layer.length; i++) {
        const swap = () => layer.splice(i - 1, 2, layer[i], layer[i - 1]);
        swap();
        const swapped = tangle(layers, pairs);
        if (swapped < best) best = swapped;
        else swap();
      }
    }
  }
}

/**
 * Winds a single file of states into rows of at most `most`, each running back under the last.
 * @param {Point[]} slots @param {number} most
 */
export function wound(slots, most) {
  const rows = Math.ceil(slots.length / most);
  const length = Math.ceil(slots.length / rows);
  return slots.map(({ x }) => {
    const row = Math.floor(x / length);
    return { x: row % 2 === 0 ? x % length : length - 1 - x % length, y: row - (rows - 1) / 2 };
  });
}

/** Each state's layer (x) and place in it (y). @param {Machine} machine */
export function arrange(machine) {
  const layers = layersOf(machine);
  const pairs = new Map(machine.states.flatMap(({ moves }, from) => moves
    .filter(({ to }) => to !== from)
    .map(({ to }) => [[from, to].sort().join(), [from, to]])));
  untangle(layers, [...pairs.values()]);
  return slotsOf(layers);
}

/**
 * The spot nearest to `wanted` that keeps `gap` from all of `others`, on ever wider rings.
 * @param {Shape} wanted @param {Shape[]} others @param {number} gap @returns {Shape}
 */
function freeSpot(wanted, others, gap) {
  const isFree = (/** @type {Shape} */ { x, y, reach }) => others.every((other) => Math.hypot(
    Math.max(Math.abs(x - other.x) - reach - other.reach, 0), y - other.y) >= 2 * RADIUS + gap);
  for (let radius = 0; ; radius += gap) {
    const spot = [0, 2, -2, 1, -1, 4, 3, -3].map((eighths) => ({
      x: wanted.x + Math.round(radius * Math.cos(eighths * Math.PI / 4)),
      y: wanted.y + Math.round(radius * Math.sin(eighths * Math.PI / 4)),
      reach: wanted.reach,
    })).find(isFree);
    if (spot) return spot;
  }
}

/**
 * States where they were put, but never on one another. One with no position goes near the middle.
 * @param {(Point | null)[]} positions at least one of them a point
 * @param {number[]} reaches @returns {Shape[]}
 */
export function settle(positions, reaches) {
  /** @type {Shape[]} */
  const shapes = [];
  const placed = () => Object.values(shapes);
  reaches.forEach((reach, i) => {
    const at = positions[i];
    if (at) shapes[i] = freeSpot({ x: at.x, y: at.y, reach }, placed(), LEAST_GAP);
  });
  const mean = (/** @type {"x" | "y"} */ axis) =>
    Math.round(placed().reduce((sum, shape) => sum + shape[axis], 0) / placed().length);
  const middle = { x: mean("x"), y: mean("y") };
  reaches.forEach((reach, i) => (shapes[i] ??= freeSpot({ ...middle, reach }, placed(), EASY_GAP)));
  return shapes;
}

/**
 * Positions from a file, scaled so that its closest states are a comfortable way apart, and
 * moved to where arrange() would begin.
 * @param {(Point | null)[]} positions @returns {(Point | null)[]}
 */
export function fromFile(positions) {
  const FARTHEST = 100000;
  const usable = positions.map((at) => (at && Math.hypot(at.x, at.y) < FARTHEST ? at : null));
  const points = usable.filter((at) => at !== null);
  const closest = Math.min(...points.map((a, i) =>
    Math.min(...points.slice(0, i).map((b) => Math.hypot(a.x - b.x, a.y - b.y)))));
  // A program that writes such files without laying them out puts every state on one spot.
  if (points.length > 1 && points.every(({ x, y }) => x === points[0].x && y === points[0].y)) {
    return positions.map(() => null);
  }
  const scale = Math.min((2 * RADIUS + EASY_GAP) / closest || 1, 1.4);
  const [xs, ys] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, middle] = [Math.min(...xs), (Math.min(...ys) + Math.max(...ys)) / 2];
  return usable.map((at) =>
    at && { x: Math.round((at.x - left) * scale), y: Math.round((at.y - middle) * scale) });
}
