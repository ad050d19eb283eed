// Finds a line for each edge and a spot for its label. Several curves are tried; those that touch
// a state are dropped, and the one that crosses least of what is already drawn wins.

/** @import {Point} from "./types.js" */
/**
 * A state is a circle of RADIUS, stretched sideways by `reach` each way for a long name.
 * @typedef {Point & {reach: number}} Shape
 * @typedef {{from: number, to: number, labelWidth: number, labelHeight: number}} Link
 * @typedef {{points: Point[], label: Point}} Route
 * `along` is the way that layers run, or null where the states stand wherever they were put.
 * @typedef {{along: "x" | "y" | null, layerGap: number}} Frame
 */

export const RADIUS = 23;
export const LABEL_HEIGHT = 20;
export const START_ARROW = 30;
const CLEARANCE = 9;
const SPACING = 5;
const MOST_REROUTED = 48;
const BENDS = [0, 26, 52, 85, 120, 160, 210, 270].flatMap((bend) => (bend ? [bend, -bend] : [0]));
/** Up first, as textbooks draw a loop. */
const LOOP_ANGLES = [-90, 90, -45, 45, 0, -135, 135, 180].map((angle) => angle * Math.PI / 180);

/** Negative inside the state. @param {Shape} shape @param {Point} point */
export function gapTo(shape, point) {
  const dx = Math.max(Math.abs(point.x - shape.x) - shape.reach, 0);
  const dy = point.y - shape.y;
  return Math.sqrt(dx * dx + dy * dy) - RADIUS;
}

/** @param {Point} a @param {Point} b */
function distance(a, b) {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** @param {Point} a @param {Point} b @param {number} t */
function between(a, b, t) {
  return { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t };
}

/** @param {Point} from @param {number} angle @param {number} length */
function toward(from, angle, length) {
  return { x: from.x + Math.cos(angle) * length, y: from.y + Math.sin(angle) * length };
}

/** Points along a cubic Bézier curve. @param {Point[]} controls */
function curve([a, b, c, d]) {
  const count = Math.ceil((distance(a, b) + distance(b, c) + distance(c, d)) / SPACING) + 1;
  return Array.from({ length: count + 1 }, (_, i) => {
    const t = i / count;
    const u = 1 - t;
    const [p, q, r, s] = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
    return { x: p * a.x + q * b.x + r * c.x + s * d.x, y: p * a.y + q * b.y + r * c.y + s * d.y };
  });
}

/** Cuts a line from centre to centre back to the two rims.
 * @param {Point[]} points @param {Shape} from @param {Shape} to */
function trimmed(points, from, to) {
  const cut = (/** @type {Point[]} */ line, /** @type {Shape} */ shape) => {
    const out = line.findIndex((point) => gapTo(shape, point) > 1);
    const [inside, outside] = [gapTo(shape, line[out - 1]), gapTo(shape, line[out])];
    const rim = between(line[out - 1], line[out], (1 - inside) / (outside - inside));
    return [rim, ...line.slice(out + 1)].reverse();
  };
  return cut(cut(points, from), to);
}

/** A positive bend is to the left of travel, so the two edges of a pair part.
 * @param {Shape} from @param {Shape} to @param {number} bend */
function arc(from, to, bend) {
  const left = Math.atan2(to.y - from.y, to.x - from.x) - Math.PI / 2;
  const shoulder = Math.abs(bend) > 100 ? 0.12 : 0.27;
  const controls = [shoulder, 1 - shoulder].map((t) => toward(between(from, to, t), left, bend));
  return trimmed(curve([from, ...controls, to]), from, to);
}

/** @param {Shape} shape @param {number} angle */
export function loop(shape, angle) {
  const base = { x: shape.x + Math.round(Math.cos(angle)) * shape.reach, y: shape.y };
  const controls = [-0.62, 0.62].map((spread) => toward(base, angle + spread, 100));
  return trimmed(curve([base, ...controls, base]), shape, shape);
}

/**
 * The way that is always free: through the gaps between layers, and round the outside.
 * @param {Shape} from @param {Shape} to @param {Shape[]} shapes @param {Frame & {along: "x" | "y"}} frame
 * @param {number} lane keeps one detour off the next
 */
function detour(from, to, shapes, { along, layerGap }, lane) {
  const across = along === "x" ? "y" : "x";
  const side = from[across] + to[across] > 0 ? 1 : -1;
  const outside = side * (Math.max(...shapes.map((shape) => Math.abs(shape[across]) + shape.reach)) +
    RADIUS + 60 + 12 * lane);
  const forward = to[along] > from[along] ? 1 : -1;
  const gutter = layerGap / 2 + 6 * (lane % 5 - 2);
  const [leave, enter] = [from[along] + forward * gutter, to[along] - forward * gutter];
  const corners = [
    [from[along], from[across]], [leave, from[across]], [leave, outside], [enter, outside],
    [enter, to[across]], [to[along], to[across]],
  ].map(([a, b]) => (along === "x" ? { x: a, y: b } : { x: b, y: a }));
  const points = corners.slice(1).flatMap((end, i) =>
    curve([corners[i], between(corners[i], end, 1 / 3), between(corners[i], end, 2 / 3), end]));
  const rounded = points.map((point, i) =>
    (i < 3 || i >= points.length - 3 ? point : between(points[i - 3], points[i + 3], 0.5)));
  return trimmed(rounded, from, to);
}

/** How much is already drawn on each small square of the plane. */
class Ink {
  /** @type {Map<number, number>} */
  squares = new Map();

  /** @param {Point[]} points */
  static squaresUnder(points) {
    return new Set(points.map(({ x, y }) => Math.round(x / 9) * 65536 + Math.round(y / 9)));
  }

  /** @param {Point[]} points @param {number} weight */
  add(points, weight) {
    for (const square of Ink.squaresUnder(points)) {
      this.squares.set(square, (this.squares.get(square) ?? 0) + weight);
    }
  }

  /** @param {Point[]} points */
  under(points) {
    let total = 0;
    for (const square of Ink.squaresUnder(points)) total += this.squares.get(square) ?? 0;
    return total;
  }
}

/** Points that cover a box. @param {Point} centre @param {number} width @param {number} height */
function box(centre, width, height) {
  const points = [];
  const [columns, rows] = [Math.ceil(width / 8), Math.ceil(height / 8)];
  for (let c = 0; c <= columns; c++) {
    for (let r = 0; r <= rows; r++) {
      points.push({
        x: centre.x + width * (c / columns - 0.5), y: centre.y + height * (r / rows - 0.5),
      });
    }
  }
  return points;
}

/** Where a line meets its states, a second line would hide which way each points.
 * @param {Point[]} points */
function ends(points) {
  return [points[0], points[points.length - 1]].flatMap((end) => box(end, 8, 8));
}

/** @template T @param {T[]} choices @param {(choice: T, index: number) => number} cost */
function cheapest(choices, cost) {
  const costs = choices.map(cost);
  return choices[costs.indexOf(Math.min(...costs))];
}

class Router {
  /** @param {Shape[]} shapes @param {Frame} frame */
  constructor(shapes, frame) {
    this.shapes = shapes;
    this.frame = frame;
    this.ink = new Ink();
    this.detours = 0;
  }

  /** @param {Point[]} points @param {Link} link */
  isClear(points, { from, to }) {
    return this.shapes.every((shape, i) => {
      const least = i === from || i === to ? 0 : CLEARANCE;
      return points.every((point) => gapTo(shape, point) > least);
    });
  }

  /** @param {Point} centre @param {Link} link */
  labelCost(centre, link) {
    const area = box(centre, link.labelWidth, link.labelHeight);
    const onState = this.shapes.some((shape) => area.some((point) => gapTo(shape, point) < 2));
    return this.ink.under(area) + (onState ? 200 : 0);
  }

  /** @param {Link} link @returns {Route} */
  loop(link) {
    const shape = this.shapes[link.from];
    const routes = LOOP_ANGLES.map((angle) => {
      const points = loop(shape, angle);
      const tip = points[points.length >> 1];
      const label = {
        x: tip.x + Math.cos(angle) * (link.labelWidth / 2 - 8),
        y: tip.y + Math.sin(angle) * (link.labelHeight - LABEL_HEIGHT) / 2,
      };
      return { points, label };
    });
    return cheapest(routes, ({ points, label }, i) => (this.isClear(points, link) ? 0 : 1e6) +
      i / 2 + this.ink.under(points) + this.labelCost(label, link));
  }

  /** @param {Link} link @param {boolean} twoWay */
  line(link, twoWay) {
    const [from, to] = [this.shapes[link.from], this.shapes[link.to]];
    let best = { points: /** @type {Point[] | null} */ (null), cost: Infinity };
    for (const bend of BENDS) {
      const effort = Math.abs(bend) / 16 + (twoWay && bend <= 0 ? 4 : 0) + (bend < 0 ? 0.1 : 0);
      if (effort >= best.cost) continue;
      const points = arc(from, to, bend);
      const cost = effort + this.ink.under(points) + this.ink.under(ends(points));
      if (cost < best.cost && this.isClear(points, link)) best = { points, cost };
    }
    if (best.points) return best.points;
    const { along, layerGap } = this.frame;
    if (along) return detour(from, to, this.shapes, { along, layerGap }, this.detours++);
    // States placed by hand may leave no way through.
    return cheapest(BENDS.map((bend) => arc(from, to, bend)), (points) =>
      points.filter((point) => !this.isClear([point], link)).length);
  }

  /** @param {Link} link @param {Point[]} points */
  label(link, points) {
    const spots = [0.5, 0.42, 0.58, 0.33, 0.67, 0.24].map((t) =>
      points[Math.round((points.length - 1) * t)]);
    this.ink.add(points, -1);
    const spot = cheapest(spots, (centre, i) => i * 0.7 + this.labelCost(centre, link));
    this.ink.add(points, 1);
    return spot;
  }
}

/**
 * A route for each link, in the same order.
 * @param {Shape[]} shapes @param {Link[]} links @param {Point[]} starts the tips of start arrows
 * @param {Frame} frame @returns {Route[]}
 */
export function route(shapes, links, starts, frame) {
  const router = new Router(shapes, frame);
  const { ink } = router;
  for (const { x, y } of starts) ink.add(box({ x: x - START_ARROW / 2, y }, START_ARROW, 12), 4);

  // Short edges have least choice, so they go first; then loops; then the edges that can go round.
  const urgency = (/** @type {Link} */ { from, to }) =>
    (from === to ? frame.layerGap * 1.5 : distance(shapes[from], shapes[to]));
  const order = [...links.keys()].sort((a, b) => urgency(links[a]) - urgency(links[b]));
  /** @type {Route[]} */
  const routes = [];
  const lines = order.filter((i) => links[i].from !== links[i].to);
  const labelArea = (/** @type {number} */ i) =>
    box(routes[i].label, links[i].labelWidth, links[i].labelHeight);
  const draw = (/** @type {number} */ i, /** @type {number} */ weight) => {
    ink.add(routes[i].points, weight);
    ink.add(ends(routes[i].points), weight);
    if (!lines.includes(i)) ink.add(labelArea(i), 3 * weight);
  };
  // The second round lets each edge make way for those that came after it.
  for (const i of [...order, ...(links.length <= MOST_REROUTED ? order : [])]) {
    const link = links[i];
    if (routes[i]) draw(i, -1);
    if (link.from === link.to) {
      routes[i] = router.loop(link);
    } else {
      const twoWay = links.some(({ from, to }) => from === link.to && to === link.from);
      const points = router.line(link, twoWay);
      routes[i] = { points, label: points[0] };
    }
    draw(i, 1);
  }
  for (const i of lines) {
    routes[i].label = router.label(links[i], routes[i].points);
    ink.add(labelArea(i), 5);
  }
  return routes;
}
