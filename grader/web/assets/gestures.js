// Turns a mouse, pen or finger on the canvas into what the student means. There are no modes: a
// drag from a state is a transition if it ends on a state, and a move if it ends anywhere else.

/** @import {Canvas, Pair} from "./canvas.js" */
/** @import {Point} from "./types.js" */
/**
 * @typedef {object} Intents
 * @property {() => boolean} press ends what was being typed; true if there was something
 * @property {(at: Point) => void} add
 * @property {(state: number) => void} select
 * @property {(state: number) => void} toggleFinal
 * @property {(state: number, to: Point) => void} move
 * @property {(pair: Pair, byTouch: boolean) => void} connect
 * @property {(from: number | null, onto: number | null) => void} dragging null when it ends
 */
/**
 * @typedef {object} Press
 * @property {PointerEvent} event
 * @property {Point} at
 * @property {number | null} state
 * @property {boolean} dismissed it closed a form, which is all that a tap then does
 * @property {boolean} dragged
 * @property {boolean} left its state, so that coming back means a loop
 */

const DOUBLE_TAP_MILLISECONDS = 400;

/** A finger is less exact. In pixels for a drag, and in the diagram's units for a hit.
 * @param {PointerEvent} event */
function slackOf(event) {
  return event.pointerType === "touch" ? 10 : 4;
}

export class Gestures {
  /** @type {Press | null} */
  press = null;
  lastTap = { state: -1, time: 0 };

  /** @param {Canvas} canvas @param {Intents} intents */
  constructor(canvas, intents) {
    this.canvas = canvas;
    this.intents = intents;
    const { element } = canvas;
    element.addEventListener("pointerdown", (event) => this.down(event));
    element.addEventListener("pointermove", (event) => this.moved(event));
    element.addEventListener("pointerup", (event) => this.up(event));
    element.addEventListener("pointercancel", () => this.cancel());
    // A finger on a state draws, and a finger anywhere else still scrolls the page.
    element.addEventListener("touchstart", (event) => {
      if (this.press && this.press.state !== null) event.preventDefault();
    }, { passive: false });
    // The mouse events that follow a tap would land on whatever the tap has just opened.
    element.addEventListener("touchend", (event) => {
      if (canvas.editable && event.cancelable) event.preventDefault();
    });
  }

  /** @param {PointerEvent} event */
  down(event) {
    const { canvas } = this;
    if (!event.isPrimary) return this.cancel();
    if (!canvas.editable || event.button !== 0 || !(event.target instanceof SVGElement)) return;
    const at = canvas.pointOf(event);
    const state = canvas.stateAt(at, slackOf(event));
    canvas.element.setPointerCapture(event.pointerId);
    const dismissed = this.intents.press();
    this.press = { event, at, state, dismissed, dragged: false, left: false };
  }

  /** The state that a drag would connect to. @param {Press} press @param {Point} at */
  targetOf(press, at) {
    const state = this.canvas.stateAt(at, slackOf(press.event));
    return state === press.state && !press.left ? null : state;
  }

  /** Where the pressed state would be dropped. @param {Press} press @param {number} state
   * @param {Point} at */
  dropOf(press, state, at) {
    const { x, y } = this.canvas.shapes[state];
    return { x: x + at.x - press.at.x, y: y + at.y - press.at.y };
  }

  /** @param {PointerEvent} event */
  moved(event) {
    const { canvas, press } = this;
    if (!canvas.editable || !event.isPrimary) return;
    const at = canvas.pointOf(event);
    if (!press) {
      canvas.element.dataset.over = canvas.stateAt(at, slackOf(event)) !== null ? "state"
        : canvas.edgeAt(at, slackOf(event)) ? "edge" : "space";
      return;
    }
    press.dragged ||= Math.hypot(event.clientX - press.event.clientX,
      event.clientY - press.event.clientY) > slackOf(event);
    if (!press.dragged || press.state === null) return;
    press.left ||= canvas.stateAt(at, slackOf(event)) !== press.state;
    const to = this.targetOf(press, at);
    if (to === null) canvas.sketchMove(press.state, this.dropOf(press, press.state, at));
    else canvas.sketchEdge({ from: press.state, to });
    this.intents.dragging(press.state, to);
  }

  /** @param {PointerEvent} event */
  up(event) {
    const { canvas, intents, press } = this;
    if (!press || !event.isPrimary) return;
    this.moved(event);
    this.cancel();
    const at = canvas.pointOf(event);
    if (!press.dragged) return this.tap(press);
    if (press.state === null) return;
    const to = this.targetOf(press, at);
    if (to !== null) intents.connect({ from: press.state, to }, event.pointerType === "touch");
    else intents.move(press.state, this.dropOf(press, press.state, at));
  }

  /** @param {Press} press */
  tap({ event, at, state, dismissed }) {
    const { canvas, intents, lastTap } = this;
    const again = state === lastTap.state && event.timeStamp - lastTap.time < DOUBLE_TAP_MILLISECONDS;
    this.lastTap = { state: again ? -1 : state ?? -1, time: event.timeStamp };
    if (state !== null) return again ? intents.toggleFinal(state) : intents.select(state);
    const edge = canvas.edgeAt(at, slackOf(event));
    if (edge) intents.connect(edge, event.pointerType === "touch");
    else if (!dismissed) intents.add(at);
  }

  cancel() {
    if (this.press?.dragged) {
      this.canvas.clearSketch();
      this.intents.dragging(null, null);
    }
    this.press = null;
  }
}
