// Edits a transition table: add, rename and remove states, tick start and final, fill in moves.
import { columnsOf, isJoined, join, rangesOf, split } from "./columns.js";
import {
  button, enableRowKeys, field, fill, html, setAttributes, setField, tick, unseen,
} from "./dom.js";
import { warn } from "./feedback.js";
import { icon } from "./icons.js";
import { shortened } from "./phrases.js";
import { scroller } from "./scroller.js";
import { sketch } from "./sketch.js";
import { addState, allowsSets, cellsWithRenamed, hasFinals, moveCount, removeState } from "./table.js";

/** @import {Editor, Machine, Note, Row, Run, Step, TableDraft} from "./types.js" */
/**
 * `cells` has a field for each of the row's cells; those of a joined range share one.
 * @typedef {{line: HTMLElement, start: HTMLElement, final: HTMLElement, name: HTMLInputElement,
 *            cells: HTMLInputElement[], remove: HTMLElement}} RowView
 */

const HELP = {
  dfa: "Type the next state in each cell. An empty cell is no move.",
  nfa: "Type the next states in each cell, such as q0,q1. An empty cell is no move.",
  enfa: "Type the next states in each cell, such as q0,q1. An empty cell is no move.",
  moore: "Type the next state in each cell, and each state's output.",
  mealy: "Type the next state and the output in each cell, such as q1/0.",
};

/** @implements {Editor} */
export class TableEditor {
  /** @type {RowView[]} */
  views = [];
  /** A row just added. Its name is only a suggestion, so no cell follows a change of it.
   * @type {Row | null} */
  unnamed = null;
  /** @type {Run[]} */
  columns = [];
  head = html("tr");
  body = html("tbody");
  offers = html("span", { class: "offers" });

  /** @param {TableDraft} table @param {() => void} changed */
  constructor(table, changed) {
    this.table = table;
    this.changed = changed;
    const grid = html("table", { class: "grid", "aria-label": "Your transition table" },
      html("thead", {}, this.head), this.body);
    enableRowKeys(grid);
    this.adder = button({ id: "add-row" }, () => this.add(), icon("plus"), "Add state");
    this.element = html("div", {}, scroller(grid),
      html("div", { class: "tools" }, this.adder, this.offers,
        ...rangesOf(table).map((range) => this.joiner(range)),
        html("p", { class: "quiet" }, HELP[table.kind])));
    this.render();
  }

  /** @param {Run} range */
  joiner(range) {
    const box = tick("checkbox", isJoined(this.table, range), {}, (on) => {
      if (!on) {
        split(this.table, range);
      } else if (!join(this.table, range)) {
        box.checked = false;
        warn(`a state has different moves on ${range.label}, so they cannot share a column`);
        return;
      }
      this.render();
      this.changed();
    });
    return html("label", { class: "joiner" }, box, `One column for ${range.label}`);
  }

  render() {
    const { table } = this;
    const heading = (/** @type {string} */ text, /** @type {string | null} */ name = null) =>
      html("th", { scope: "col", class: name }, text);
    this.columns = columnsOf(table);
    fill(this.head, heading("Start", "mark"), hasFinals(table.kind) && heading("Final", "mark"),
      heading("State", "name"),
      ...this.columns.map(({ first, label }) =>
        (first < moveCount(table) ? heading(label, "symbol") : heading("Output"))),
      html("th", { scope: "col" }, unseen("Remove")));
    this.views = this.table.rows.map((row, r) => this.rowView(row, r));
    fill(this.body, ...this.views.map((view) => view.line));
    this.views.forEach((_, r) => this.label(r));
  }

  /** @param {Row} row @param {number} r @returns {RowView} */
  rowView(row, r) {
    const { table, changed } = this;
    const several = allowsSets(table.kind);
    const start = tick(several ? "checkbox" : "radio", row.start, { name: "start" }, (on) => {
      if (!several) table.rows.forEach((other) => (other.start = false));
      row.start = on;
      changed();
    });
    const final = tick("checkbox", row.final, {}, (on) => {
      row.final = on;
      changed();
    });
    const name = this.nameField(row, r);
    const fields = this.columns.map(({ first, last }) =>
      field(row.cells[first], { placeholder: first < moveCount(table) ? "–" : null }, (typed) => {
        row.cells.fill(typed, first, last + 1);
        changed();
      }));
    const cells = this.columns.flatMap(({ first, last }, i) => Array(last - first + 1).fill(fields[i]));
    const remove = button({ class: "ghost" }, () => this.remove(r), icon("cross"));
    const ticked = (/** @type {HTMLElement} */ box) =>
      html("td", {}, html("label", { class: "tick" }, box));
    const line = html("tr", {}, ticked(start), hasFinals(table.kind) && ticked(final),
      html("td", { class: "name" }, name), ...fields.map((input) => html("td", {}, input)),
      html("td", { class: "end" }, remove));
    return { line, start, final, name, cells, remove };
  }

  /**
   * Cells follow a rename. Each key press starts from the table as it was when the field was
   * entered, so passing through another state's name on the way does not merge the two.
   * @param {Row} row @param {number} r
   */
  nameField(row, r) {
    const { table } = this;
    /** @type {TableDraft | null} */
    let before = null;
    const input = field(row.name, {}, (typed) => {
      before ??= structuredClone(table);
      const old = before.rows[r].name.trim();
      const name = typed.trim();
      const follows = name !== "" && row !== this.unnamed &&
        !before.rows.some((other) => other.name.trim() === name);
      row.name = typed;
      cellsWithRenamed(before, old, follows ? name : old).forEach((cells, i) => {
        table.rows[i].cells = cells;
        cells.forEach((text, c) => setField(this.views[i].cells[c], text));
      });
      this.label(r);
      this.changed();
    });
    input.addEventListener("blur", () => {
      before = null;
      if (row === this.unnamed) this.unnamed = null;
    });
    return input;
  }

  /** Names a row's controls for a screen reader. @param {number} r */
  label(r) {
    const name = this.table.rows[r].name.trim() || `row ${r + 1}`;
    const view = this.views[r];
    const say = (/** @type {HTMLElement} */ node, /** @type {string} */ text) =>
      setAttributes(node, { "aria-label": text });
    say(view.start, `${name} is a start state`);
    say(view.final, `${name} is final`);
    say(view.name, `Name of state ${r + 1}`);
    say(view.remove, `Remove ${name}`);
    this.columns.forEach(({ first, label }) => say(view.cells[first],
      first < moveCount(this.table) ? `From ${name} on ${label}` : `Output of ${name}`));
  }

  /** @param {string} [name] */
  add(name) {
    addState(this.table, name);
    this.render();
    const view = this.views[this.views.length - 1];
    const first = name === undefined ? view.name : view.cells[0] ?? view.name;
    first.focus();
    first.select();
    if (name === undefined) this.unnamed = this.table.rows[this.views.length - 1];
    fill(this.offers);
    this.changed();
  }

  /** @param {number} r */
  remove(r) {
    removeState(this.table, r);
    this.render();
    (this.views[Math.min(r, this.views.length - 1)]?.remove ?? this.adder).focus();
    this.changed();
  }

  /** @param {number} line @param {number | null} column */
  fieldAt(line, column) {
    const view = this.views[line - 2];
    return view ? view.cells[(column ?? 1) - 2] ?? view.name : null;
  }

  /** Offers a row for each name that lacks one. @param {Note | null} fault */
  showFault(fault) {
    const unknown = fault?.code === "unknown-state" ? sketch(this.table).unknown.slice(0, 4) : [];
    fill(this.offers, ...unknown.map((name) =>
      button({ class: "offer" }, () => this.add(name), icon("plus"), `Add ${shortened(name, 20)}`)));
  }

  /** @param {Machine | null} machine @param {Step | null} step */
  showStep(machine, step) {
    const nameOf = (/** @type {number} */ state) => machine?.states[state].name;
    this.table.rows.forEach((row, r) => {
      const { line, cells } = this.views[r];
      const isHere = (/** @type {number} */ state) => nameOf(state) === row.name.trim();
      setAttributes(line, { "aria-current": step?.states.some(isHere) ? "step" : null });
      const used = (step?.taken ?? []).filter((move) => isHere(move.from)).map(({ symbol }) =>
        (symbol === null ? this.table.symbols.length
          : this.table.symbols.indexOf(machine?.symbols[symbol] ?? "")));
      cells.forEach((cell) => cell.classList.toggle("taken", used.some((c) => cells[c] === cell)));
    });
  }

  /**
   * Spreads a block of cells from a spreadsheet, starting at the cursor. A whole table is wider
   * than the room right of the names, so it does not fit and is left for the server to read.
   * @param {Element} target @param {string} text
   */
  pasteInto(target, text) {
    const top = this.views.findIndex((view) => view.cells.some((cell) => cell === target));
    if (top < 0) return false;
    const left = this.columns.findIndex(({ first }) => this.views[top].cells[first] === target);
    const block = text.replace(/[\r\n]+$/, "").split(/\r\n?|\n/).map((line) => line.split("\t"));
    const rows = this.table.rows.slice(top, top + block.length);
    const fits = rows.length === block.length &&
      block.every((line) => left + line.length <= this.columns.length);
    if (!fits || !(text.includes("\t") || /^[^,;| ]*$/.test(text))) return false;
    block.forEach((line, r) => line.forEach((cell, c) => {
      const { first, last } = this.columns[left + c];
      rows[r].cells.fill(cell, first, last + 1);
      setField(this.views[top + r].cells[first], cell);
    }));
    this.changed();
    return true;
  }
}
