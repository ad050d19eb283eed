// Edits a machine by drawing it. Each gesture is a change to the table, which stays the one answer,
// so the two views share their undo, their storage and their check.
import { Canvas } from "./canvas.js";
import { MOST_STATES } from "./diagram.js";
import { html, setAttributes, setText } from "./dom.js";
import { Gestures } from "./gestures.js";
import { KIND_NAMES, sentence } from "./phrases.js";
import { stateBar } from "./state_bar.js";
import {
  addState, allowsSets, hasFinals, isEmptyRow, moveCount, removeState, renameState, withKind,
} from "./table.js";
import { TransitionForm } from "./transition_form.js";
import { clashes, labelOf, marksOf, setMarks } from "./transitions.js";

/** @import {Pair} from "./canvas.js" */
/** @import {Mark} from "./transitions.js" */
/** @import {Machine, Point, Row, TableDraft, TableKind, ViewerHost} from "./types.js" */

/** A state this close to another's row or column is put on it. */
const SNAP = 12;

/**
 * The row of each state, or -1 for one that is only named in a cell. The checker's reading may
 * have states in another order than the table, and a half-typed table may use a name twice.
 * @param {Machine} machine @param {TableDraft} table
 */
function rowsOf(machine, table) {
  const free = new Set([...table.rows.keys()].filter((r) => !isEmptyRow(table.rows[r])));
  const take = (/** @type {(row: Row) => boolean} */ fits) => {
    const found = [...free].find((r) => fits(table.rows[r])) ?? -1;
    free.delete(found);
    return found;
  };
  return machine.states.map(({ name }) => take((row) => row.name.trim().normalize() === name))
    .map((r) => (r >= 0 ? r : take(() => true)));
}

export class Drawing {
  /** @type {ViewerHost | null} */
  host = null;
  /** Null where the answer is no table, and the diagram is only shown. @type {TableDraft | null} */
  table = null;
  /** @type {number[]} */
  rows = [];
  /** A row. */
  selected = -1;
  /** The states of the arrow being labelled. @type {Pair | null} */
  pair = null;
  canvas = new Canvas();
  hint = html("p", { id: "drawing-hint", role: "status" });
  form = new TransitionForm((complaint) => this.formClosed(complaint));
  bar = stateBar({
    rename: (name) => this.rename(name),
    setOutput: (output) => this.editSelected((table, row) => (row.cells[moveCount(table)] = output)),
    toggleStart: () => this.toggleStart(),
    toggleFinal: () => this.toggleFinal(),
    loop: (byTouch) => {
      const state = this.rows.indexOf(this.selected);
      this.connect({ from: state, to: state }, byTouch);
    },
    remove: () => this.remove(),
  });
  element = html("div", { class: "drawing" },
    html("div", { class: "stage" }, this.canvas.element, this.bar.element, this.form.element), this.hint);

  constructor() {
    this.canvas.element.tabIndex = -1;
    this.canvas.afterDrawing = () => this.showSelection();
    const gestures = new Gestures(this.canvas, {
      press: () => this.finishTyping(),
      add: (at) => this.add(at),
      select: (state) => this.select(state),
      toggleFinal: () => this.toggleFinal(),
      move: (state, to) => this.move(state, to),
      connect: (pair, byTouch) => this.connect(pair, byTouch),
      dragging: (from, onto) => this.explainDrag(from, onto),
    });
    this.canvas.element.addEventListener("keydown", ({ key }) => {
      if (key === "Delete" || key === "Backspace") this.remove();
      if (key !== "Escape") return;
      gestures.cancel();
      this.form.close(null);
      this.deselect();
    });
    // On the click, not the press: what is under the pointer must not shift between the two.
    document.addEventListener("click", (event) => {
      if (event.composedPath().includes(this.element)) return;
      this.form.leave();
      this.deselect();
    }, { capture: true });
  }

  /** For another problem. @param {ViewerHost} host */
  open(host) {
    this.form.close(null);
    this.host = host;
    this.selected = -1;
  }

  /** @param {Machine | null} machine @param {TableDraft | null} table */
  show(machine, table) {
    if (table !== this.table) {
      this.form.close(null);
      this.say(null);
    }
    this.table = table;
    this.rows = machine && table ? rowsOf(machine, table) : [];
    this.canvas.editable = table !== null;
    this.element.classList.toggle("editable", table !== null);
    this.canvas.show(machine, this.rows.map((r) => table?.rows[r]?.at ?? null));
  }

  showSelection() {
    const state = this.selected < 0 ? -1 : this.rows.indexOf(this.selected);
    const shown = state >= 0 && state < this.canvas.shapes.length && this.pair === null;
    this.canvas.select(shown ? state : null, this.pair);
    this.bar.show(this.table, shown ? this.table?.rows[this.selected] : undefined);
  }

  /** Null brings back the help. @param {string | null} clause @param {string | null} tone */
  say(clause, tone = null) {
    const click = matchMedia("(pointer: coarse)").matches ? "Tap" : "Click";
    setText(this.hint, clause !== null ? sentence(clause)
      : `${click} an empty spot to add a state, or a state to change it. Drag a state onto ` +
        "another for a transition, or anywhere else to move it.");
    setAttributes(this.hint, { class: tone, "aria-live": tone === null && "off" });
  }

  /** @param {string} clause */
  warn(clause) {
    this.say(clause, "warn");
  }

  /** @param {number | null} from @param {number | null} onto */
  explainDrag(from, onto) {
    const name = (/** @type {number} */ state) => this.canvas.machine?.states[state].name;
    this.element.classList.toggle("dragging", from !== null);
    this.say(from === null ? null
      : onto === null ? `let go here to move ${name(from)}, or on a state for a transition`
        : onto === from ? `let go for a loop on ${name(from)}`
          : `let go for a transition from ${name(from)} to ${name(onto)}`);
  }

  /** True if a transition's form was open. */
  finishTyping() {
    const wasOpen = this.pair !== null;
    this.form.leave();
    this.canvas.element.focus({ preventScroll: true });
    return wasOpen;
  }

  /**
   * A copy of the table to change. Every state in it has a row, and stays where it is now drawn.
   * @param {TableDraft} table
   */
  pinned(table) {
    const copy = structuredClone(table);
    this.canvas.shapes.forEach(({ x, y }, state) => {
      if (this.rows[state] < 0) {
        this.rows[state] = copy.rows.length;
        addState(copy, this.canvas.machine?.states[state].name);
      }
      copy.rows[this.rows[state]].at = { x: Math.round(x), y: Math.round(y) };
    });
    return copy;
  }

  /** @param {(table: TableDraft) => unknown} change */
  edit(change) {
    if (!this.table) return;
    const table = this.pinned(this.table);
    change(table);
    this.host?.replace(table);
  }

  /** @param {(table: TableDraft, row: Row) => unknown} change */
  editSelected(change) {
    if (this.table?.rows[this.selected]) this.edit((table) => change(table, table.rows[this.selected]));
  }

  /** @param {Point} at @param {number | null} moving @returns {Point} */
  snapped(at, moving) {
    const others = this.canvas.shapes.filter((_, state) => state !== moving);
    const along = (/** @type {"x" | "y"} */ axis) => Math.round(
      others.find((shape) => Math.abs(shape[axis] - at[axis]) < SNAP)?.[axis] ?? at[axis]);
    return { x: along("x"), y: along("y") };
  }

  /** @param {Point} at */
  add(at) {
    if (this.rows.length >= MOST_STATES) {
      return this.warn(`the drawing holds at most ${MOST_STATES} states; add more in the table`);
    }
    this.edit((table) => {
      addState(table);
      this.selected = table.rows.length - 1;
      table.rows[this.selected].at = this.snapped(at, null);
    });
  }

  /** @param {number} state */
  select(state) {
    if (this.rows[state] < 0) this.edit(() => {});
    this.selected = this.rows[state];
    this.showSelection();
  }

  deselect() {
    this.selected = -1;
    this.showSelection();
  }

  /** @param {number} state @param {Point} to */
  move(state, to) {
    this.edit((table) => (table.rows[this.rows[state]].at = this.snapped(to, state)));
  }

  toggleStart() {
    this.editSelected((table, row) => {
      const on = !row.start;
      if (!allowsSets(table.kind)) table.rows.forEach((other) => (other.start = false));
      row.start = on;
    });
  }

  toggleFinal() {
    if (this.table && hasFinals(this.table.kind)) this.editSelected((_, row) => (row.final = !row.final));
  }

  /** @param {string} name */
  rename(name) {
    if (name === "") return this.warn("a state needs a name");
    if (this.table?.rows.some((row, r) => r !== this.selected && row.name.trim() === name)) {
      return this.warn(`there is already a state called ${name}`);
    }
    this.editSelected((table) => renameState(table, this.selected, name));
  }

  remove() {
    this.editSelected((table) => removeState(table, this.selected));
    this.deselect();
    this.canvas.element.focus({ preventScroll: true });
  }

  /** Forgets the positions, so that the states are laid out afresh. */
  tidy() {
    this.edit((table) => table.rows.forEach((row) => delete row.at));
  }

  /** Opens the form for an arrow, new or old. @param {Pair} pair @param {boolean} byTouch */
  connect({ from, to }, byTouch) {
    if (this.rows[from] < 0 || this.rows[to] < 0) this.edit(() => {});
    const { table, canvas, host } = this;
    if (!table || !host) return;
    const [source, target] = [this.rows[from], this.rows[to]];
    this.pair = { from, to };
    this.deselect();
    const { x, y } = canvas.edges.find((edge) => edge.from === from && edge.to === to)?.label ??
      canvas.sketchEdge(this.pair);
    const spot = new DOMPoint(x, y).matrixTransform(canvas.matrix());
    const corner = this.element.getBoundingClientRect();
    this.form.open({
      table, marks: marksOf(table, table.rows[source], table.rows[target]),
      title: `Symbols from ${table.rows[source].name} to ${table.rows[target].name}`,
      offersEpsilon: table.kind === "enfa" || host.kinds.includes("enfa"),
      apply: (marks) => this.label(source, target, marks),
    }, { x: spot.x - corner.left, y: spot.y - corner.top }, byTouch);
  }

  /**
   * Where the problem takes any kind of machine, the kind widens to hold what is drawn.
   * @param {number} source a row @param {number} target a row @param {Mark[]} marks
   * @returns {string | null} why it cannot be done
   */
  label(source, target, marks) {
    const { table: before, host } = this;
    if (!before || !host) return null;
    const [from, to] = [before.rows[source], before.rows[target]];
    if (labelOf(before, marks) === labelOf(before, marksOf(before, from, to))) return null;
    const taken = allowsSets(before.kind) ? [] : clashes(before, from, to, marks);
    /** @type {TableKind} */
    const kind = marks.some(({ column }) => column === before.symbols.length) ? "enfa"
      : taken.length > 0 && host.kinds.includes("nfa") ? "nfa" : before.kind;
    if (kind !== before.kind && !host.kinds.includes(kind)) return "this problem allows no ε-moves";

    const table = kind === before.kind ? this.pinned(before) : withKind(this.pinned(before), kind);
    setMarks(table, table.rows[source], table.rows[target], marks);
    this.form.close(null);
    host.replace(table);
    if (kind !== before.kind) {
      this.say(`your machine is now an ${KIND_NAMES[kind]}`, "plain");
    } else if (taken.length > 0) {
      const symbols = taken.map(({ column }) => before.symbols[column]).join(", ");
      this.warn(`this replaces the move that ${from.name} had on ${symbols}, because a ` +
        `${KIND_NAMES[kind]} has only one for each symbol`);
    }
    return null;
  }

  /** @param {string | null} complaint */
  formClosed(complaint) {
    this.pair = null;
    this.canvas.clearSketch();
    this.showSelection();
    if (this.form.element.contains(document.activeElement)) {
      this.canvas.element.focus({ preventScroll: true });
    }
    if (complaint !== null) this.warn(`the transition was not changed: ${complaint}`);
  }
}
