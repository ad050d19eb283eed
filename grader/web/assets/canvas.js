// A diagram with room to draw in. It tells what lies under the pointer, and shows a drag under way.
import { Diagram, SMALLEST_SCALE, arrow, pill } from "./diagram.js";
import { svg } from "./dom.js";
import { LABEL_HEIGHT, RADIUS, gapTo, loop } from "./route.js";

/** @import {Box, View} from "./diagram.js" */
/** @import {Point} from "./types.js" */
/** @typedef {{from: number, to: number}} Pair */

const HEIGHT = 330;
/** Of a layout's first state, from the left edge. */
const INDENT = 80;
const MARGIN = 10;
const NARROW = 420;

/** @param {number} value @param {number} low @param {number} high */
function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

export class Canvas extends Diagram {
  editable = false;
  /** A drag, or a transition that has no symbols yet. */
  sketch = svg("g", { class: "sketch" });
  afterDrawing = () => {};

  constructor() {
    super(380);
  }

  /**
   * The view leaves its home only as far as it must to show everything. So the picture keeps still
   * while one draws, and is the same after a reload.
   * @param {Box} bounds @param {number} room @returns {View}
   */
  viewOf(bounds, room) {
    if (!this.editable) return super.viewOf(bounds, room);
    const [wide, tall] = [bounds.width + 2 * MARGIN, bounds.height + 2 * MARGIN];
    const scale = clamp(Math.min(room / wide, Math.max(HEIGHT / tall, 0.8)),
      SMALLEST_SCALE, room < NARROW ? 0.85 : 1.05);
    const [width, height] = [Math.max(room / scale, wide), Math.max(HEIGHT / scale, tall)];
    const [left, top] = [bounds.left - MARGIN, bounds.top - MARGIN];
    return {
      left: clamp(-INDENT, left + wide - width, left),
      top: clamp(-height / 2, top + tall - height, top), width, height, scale,
    };
  }

  /** @param {number} room */
  emptyPicture(room) {
    if (!this.editable) return super.emptyPicture(room);
    return this.frame(this.viewOf({ left: 0, top: 0, width: 0, height: 0 }, room), "No states yet.");
  }

  draw() {
    super.draw();
    const picture = this.element.querySelector("svg");
    if (picture !== this.sketch.parentNode) picture?.append(this.sketch);
    this.afterDrawing();
  }

  /** From the diagram's units to the window's pixels. */
  matrix() {
    return this.element.querySelector("svg")?.getScreenCTM() ?? new DOMMatrix();
  }

  /** @param {MouseEvent} event @returns {Point} */
  pointOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.matrix().inverse());
    return { x, y };
  }

  /** @param {Point} point @param {number} slack how far outside its rim still counts */
  stateAt(point, slack) {
    const gaps = this.shapes.map((shape) => gapTo(shape, point));
    const least = Math.min(...gaps);
    return least <= slack ? gaps.indexOf(least) : null;
  }

  /** By its label, or else by its line. @param {Point} point @param {number} slack */
  edgeAt({ x, y }, slack) {
    const onLabel = this.edges.find(({ label, labelWidth }) =>
      Math.abs(x - label.x) <= labelWidth / 2 + slack &&
      Math.abs(y - label.y) <= LABEL_HEIGHT / 2 + slack);
    return onLabel ?? this.edges.find(({ points }) =>
      points.some((point) => Math.hypot(x - point.x, y - point.y) <= slack + 2)) ?? null;
  }

  /** @param {number | null} state @param {Pair | null} pair */
  select(state, pair) {
    this.states.forEach((node, i) => node.classList.toggle("selected", i === state));
    for (const { from, to, parts } of this.edges) {
      parts.forEach((part) => part.classList.toggle("selected", from === pair?.from && to === pair.to));
    }
  }

  /** An arrow that is not there yet. Gives the spot for its label. @param {Pair} pair */
  sketchEdge({ from, to }) {
    const [start, end] = [this.shapes[from], this.shapes[to]];
    const points = from === to ? loop(start, -Math.PI / 2) : this.lineTo(from, end, end.reach);
    this.sketch.replaceChildren(...arrow(points),
      pill(end, 2 * (RADIUS + 5 + end.reach), 2 * (RADIUS + 5), "target"));
    return points[points.length >> 1];
  }

  /** A state's outline where it would be dropped. @param {number} state @param {Point} point */
  sketchMove(state, point) {
    const { reach } = this.shapes[state];
    const line = this.lineTo(state, point, reach);
    this.sketch.replaceChildren(pill(point, 2 * (RADIUS + reach), 2 * RADIUS, "ghost"),
      ...(line.length > 6 ? arrow(line) : []));
  }

  clearSketch() {
    this.sketch.replaceChildren();
  }

  /** From rim to rim. @param {number} state @param {Point} end @param {number} reach */
  lineTo(state, end, reach) {
    const start = this.shapes[state];
    const count = Math.ceil(Math.hypot(end.x - start.x, end.y - start.y) / 2);
    return Array.from({ length: count }, (_, i) => ({
      x: start.x + (end.x - start.x) * i / count, y: start.y + (end.y - start.y) * i / count,
    })).filter((point) => gapTo(start, point) > 1 && gapTo({ ...end, reach }, point) > 1);
  }
}
