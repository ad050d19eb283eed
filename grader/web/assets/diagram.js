// Draws a machine as SVG, and lights up a step of a run on it.
import { fill, html, svg } from "./dom.js";
import { arrange, settle, wound } from "./layout.js";
import { counted, shortened, symbolList } from "./phrases.js";
import { LABEL_HEIGHT, RADIUS, START_ARROW, route } from "./route.js";

/** @import {Machine, Point, State, Step} from "./types.js" */
/** @import {Frame, Link, Route, Shape} from "./route.js" */
/** @typedef {{left: number, top: number, width: number, height: number}} Box */
/** The part of the plane on show, and the pixels for each of its units.
 * @typedef {Box & {scale: number}} View */

export const MOST_STATES = 40;
const MOST_EDGES = 160;
/** Of the fixed-width font in diagram.css. */
const CHARACTER_WIDTH = 9;
export const SMALLEST_SCALE = 0.55;
const LARGEST_SCALE = 1.25;
/** @type {Frame} */
const NO_LAYERS = { along: null, layerGap: 130 };

/** @param {string} text */
function widthOf(text) {
  return [...text].length * CHARACTER_WIDTH;
}

/** @param {State} state */
function captionOf({ name, output }) {
  return shortened(name, 20) + (output === null ? "" : `/${shortened(output, 8)}`);
}

/** One edge for all the moves between two states. A PDA's have a line each. @param {Machine} machine */
function linksOf(machine) {
  return machine.states.flatMap(({ moves }, from) =>
    [...new Set(moves.map((move) => move.to))].map((to) => {
      const own = moves.filter((move) => move.to === to);
      const parts = own.map(({ symbol, output }) =>
        (symbol === null ? "ε" : machine.symbols[symbol]) +
        (output === null ? "" : `/${output}`));
      const lines = machine.kind === "pda"
        ? parts.map((part, i) => ({ text: shortened(part, 24), symbol: own[i].symbol }))
        : [{ text: shortened(symbolList(parts), 18), symbol: null }];
      const labelWidth = Math.max(...lines.map(({ text }) => widthOf(text))) + 8;
      return { from, to, lines, labelWidth, labelHeight: LABEL_HEIGHT * lines.length };
    }));
}

/**
 * Layers run left to right. Too many for the room are wound into rows, or run downwards.
 * @param {Machine} machine @param {(Point | null)[]} positions
 * @param {number} labelWidth the longest @param {number} room in pixels
 * @returns {{shapes: Shape[], frame: Frame}}
 */
function place(machine, positions, labelWidth, room) {
  const reaches = machine.states.map((state) =>
    Math.max(0, widthOf(captionOf(state)) / 2 + 9 - RADIUS));
  if (reaches.some((_, i) => positions[i])) {
    return { shapes: settle(positions, reaches), frame: NO_LAYERS };
  }
  let slots = arrange(machine);
  const stretch = 2 * Math.max(...reaches);
  const wide = stretch + 2 * RADIUS + Math.max(80, labelWidth + 46);
  const tall = 126;
  const columnsAt = (/** @type {number} */ scale) =>
    1 + Math.floor((room / scale - stretch - 120) / wide);
  const layerCount = 1 + Math.max(...slots.map(({ x }) => x));
  const breadth = 1 + 2 * Math.max(...slots.map(({ y }) => y));
  const fits = layerCount <= columnsAt(SMALLEST_SCALE);
  const winds = !fits && breadth === 1 && columnsAt(0.7) > 1;
  if (winds) slots = wound(slots, columnsAt(0.7));
  const down = !fits && !winds && breadth < layerCount;
  const shapes = slots.map(({ x, y }, i) => ({
    x: (down ? y : x) * wide, y: (down ? x : y) * tall, reach: reaches[i],
  }));
  return { shapes, frame: down ? { along: "y", layerGap: tall } : { along: "x", layerGap: wide } };
}

/** @param {Point[]} points */
function pathOf(points) {
  return `M${points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
}

/** The line stops inside its head, so that the tip stays sharp. @param {Point[]} points */
export function arrow(points) {
  const tip = points[points.length - 1];
  const shaft = points.slice();
  const back = () => shaft[shaft.length - 1];
  while (shaft.length > 1 && Math.hypot(tip.x - back().x, tip.y - back().y) < 9) shaft.pop();
  const angle = Math.atan2(tip.y - back().y, tip.x - back().x);
  const behind = (/** @type {number} */ spread, /** @type {number} */ length) => ({
    x: tip.x - length * Math.cos(angle + spread), y: tip.y - length * Math.sin(angle + spread),
  });
  return [
    svg("path", { class: "line", d: pathOf([...shaft, behind(0, 6)]) }),
    svg("path", { class: "head", d: `${pathOf([tip, behind(0.42, 11), behind(-0.42, 11)])}z` }),
  ];
}

/** @param {Point} centre @param {number} width @param {number} height @param {string} name */
export function pill({ x, y }, width, height, name) {
  return svg("rect", {
    class: name, x: x - width / 2, y: y - height / 2, width, height, rx: name === "backing" ? 9 : height / 2,
  });
}

/** @param {State} state @param {Shape} shape */
function drawState(state, shape) {
  const ring = (/** @type {number} */ radius, /** @type {string} */ name) =>
    pill(shape, 2 * (radius + shape.reach), 2 * radius, name);
  return svg("g", { class: "state" },
    ring(RADIUS + 6, "halo"), ring(RADIUS, "rim"), state.final && ring(RADIUS - 4, "final"),
    svg("text", { x: shape.x, y: shape.y }, captionOf(state)));
}

/** @param {Shape[]} shapes @param {Route[]} routes @param {Link[]} links */
function boundsOf(shapes, routes, links) {
  const boxes = [
    ...shapes.map((shape) => ({ ...shape, dx: shape.reach + RADIUS + START_ARROW, dy: RADIUS + 8 })),
    ...routes.map(({ label }, i) =>
      ({ ...label, dx: links[i].labelWidth / 2, dy: (links[i].labelHeight + LABEL_HEIGHT) / 2 })),
    ...routes.flatMap(({ points }) => points.filter((_, i) => i % 4 === 0)
      .map((point) => ({ ...point, dx: 8, dy: 8 }))),
  ];
  const left = Math.min(...boxes.map(({ x, dx }) => x - dx)) - 4;
  const top = Math.min(...boxes.map(({ y, dy }) => y - dy));
  const width = Math.max(...boxes.map(({ x, dx }) => x + dx)) + 4 - left;
  return { left, top, width, height: Math.max(...boxes.map(({ y, dy }) => y + dy)) - top };
}

/** @param {Machine} machine */
function describe(machine) {
  const names = (/** @type {"start" | "final"} */ mark) => machine.states
    .filter((state) => state[mark]).map((state) => state.name).join(", ") || "none";
  return `Diagram of ${counted(machine.states.length, "state")}. Start: ${names("start")}. ` +
    `${machine.kind === "moore" || machine.kind === "mealy" ? "" : `Final: ${names("final")}. `}` +
    "The table has the moves.";
}

export class Diagram {
  element = html("div", { class: "diagram" });
  /** @type {Machine | null} */
  machine = null;
  /** @type {(Point | null)[]} */
  positions = [];
  /** @type {Step | null} */
  step = null;
  /** Where the states are drawn. @type {Shape[]} */
  shapes = [];
  /** @type {SVGElement[]} */
  states = [];
  /** @type {Box | null} */
  bounds = null;
  /** @type {(ReturnType<typeof linksOf>[number] & Route & {parts: SVGElement[]})[]} */
  edges = [];
  drawn = "";

  /** @param {number} tallest in pixels, unless that would make the text too small */
  constructor(tallest) {
    this.tallest = tallest;
    let room = 0;
    new ResizeObserver(() => {
      // Drawing changes the height, which must not happen inside the observer's own round.
      if (this.element.clientWidth !== room) requestAnimationFrame(() => this.draw());
      room = this.element.clientWidth;
    }).observe(this.element);
  }

  /**
   * With no positions, the states are laid out in layers.
   * @param {Machine | null} machine @param {(Point | null)[]} positions one for each state, y down
   */
  show(machine, positions = []) {
    this.machine = machine;
    this.positions = positions;
    this.draw();
    // A new diagram has no width until its caller has put it on the page.
    if (!this.element.isConnected) queueMicrotask(() => this.draw());
  }

  /** @param {Step | null} step */
  showStep(step) {
    this.step = step;
    this.states.forEach((node, i) => node.classList.toggle("active", !!step?.states.includes(i)));
    for (const { from, to, lines, parts } of this.edges) {
      const taken = step?.taken.filter((move) => move.from === from && move.to === to) ?? [];
      parts.forEach((part) => part.classList.toggle("active", taken.length > 0));
      if (lines.length === 1) continue;
      parts[1].querySelectorAll("text").forEach((line, i) => line.setAttribute("class",
        taken.some(({ symbol }) => symbol === lines[i].symbol) ? "taken" : "other"));
    }
  }

  draw() {
    const { machine } = this;
    const room = this.element.clientWidth;
    const wanted = JSON.stringify([machine, this.positions, room]);
    if (room === 0 || wanted === this.drawn) return;
    this.drawn = wanted;
    // A neighbour that is gone now and back by the next frame, as a PDA's stack, resizes nothing.
    requestAnimationFrame(() => this.draw());
    this.bounds = null;
    this.shapes = [];
    this.states = [];
    this.edges = [];
    const links = machine ? linksOf(machine) : [];
    if (!machine || machine.states.length === 0) {
      fill(this.element, this.emptyPicture(room));
    } else if (machine.states.length > MOST_STATES || links.length > MOST_EDGES) {
      fill(this.element, html("p", { class: "quiet" }, "This machine is too large to draw."));
    } else {
      fill(this.element, this.picture(machine, links, room));
      this.showStep(this.step);
    }
  }

  /** @param {number} _room @returns {Element} */
  emptyPicture(_room) {
    return html("p", { class: "quiet" }, "There is nothing to draw yet.");
  }

  /** @param {Box} bounds of all that is drawn @param {number} room @returns {View} */
  viewOf(bounds, room) {
    const fitting = Math.min(room / bounds.width, Math.max(this.tallest / bounds.height, 0.75));
    return { ...bounds, scale: Math.max(SMALLEST_SCALE, Math.min(LARGEST_SCALE, fitting)) };
  }

  /** @param {Machine} machine @param {ReturnType<typeof linksOf>} links @param {number} room */
  picture(machine, links, room) {
    const widths = links.filter(({ from, to }) => from !== to).map((link) => link.labelWidth);
    const { shapes, frame } = place(machine, this.positions, Math.max(0, ...widths), room);
    const starts = shapes.filter((_, i) => machine.states[i].start)
      .map(({ x, y, reach }) => ({ x: x - reach - RADIUS - 1, y }));
    const routes = route(shapes, links, starts, frame);

    this.shapes = shapes;
    this.states = machine.states.map((state, i) => drawState(state, shapes[i]));
    this.edges = links.map((link, i) => {
      const { lines, labelWidth, labelHeight } = link;
      const { points, label } = routes[i];
      const parts = [
        svg("g", { class: "edge" }, ...arrow(points)),
        svg("g", { class: "label" }, pill(label, labelWidth, labelHeight - 2, "backing"),
          ...lines.map(({ text }, line) => svg("text",
            { x: label.x, y: label.y + (line - (lines.length - 1) / 2) * LABEL_HEIGHT }, text))),
      ];
      return { ...link, points, label, parts };
    });

    this.bounds = boundsOf(shapes, routes, links);
    return this.frame(this.viewOf(this.bounds, room), describe(machine),
      ...starts.map((tip) =>
        svg("g", { class: "start" }, ...arrow([{ x: tip.x - START_ARROW, y: tip.y }, tip]))),
      ...this.edges.map(({ parts }) => parts[0]), ...this.states,
      ...this.edges.map(({ parts }) => parts[1]));
  }

  /** @param {View} view @param {string} description @param {SVGElement[]} parts */
  frame({ left, top, width, height, scale }, description, ...parts) {
    const pixels = (/** @type {number} */ length) => Math.floor(length * scale + 0.001);
    return svg("svg", {
      viewBox: `${left} ${top} ${width} ${height}`, role: "img", "aria-label": description,
      width: pixels(width), height: pixels(height),
    }, ...parts);
  }
}
