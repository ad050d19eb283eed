// The small form over an arrow, in which its symbols are typed or tapped.
import { button, field, fill, html, setAttributes, setField, setText } from "./dom.js";
import { icon } from "./icons.js";
import { sentence } from "./phrases.js";
import { labelOf, parseLabel } from "./transitions.js";

/** @import {Mark} from "./transitions.js" */
/** @import {Point, TableDraft} from "./types.js" */
/**
 * @typedef {object} Request
 * @property {TableDraft} table
 * @property {string} title
 * @property {Mark[]} marks
 * @property {boolean} offersEpsilon
 * @property {(marks: Mark[]) => string | null} apply gives a clause if it cannot
 */

const MOST_KEYS = 12;

export class TransitionForm {
  /** @type {Request | null} */
  request = null;
  input = field("", { id: "symbols", enterkeyhint: "done", "aria-describedby": "symbols-fault" },
    () => this.typed());
  keys = html("div", { class: "keys" });
  fault = html("p", { id: "symbols-fault", role: "status" });
  element = html("div", { class: "transition-form", role: "group", hidden: true },
    html("div", { class: "entry" }, this.input,
      button({ id: "symbols-done", class: "primary", "aria-label": "Done", title: "Done (Enter)" },
        () => this.submit(), icon("check")),
      button({ id: "symbols-remove", class: "ghost", "aria-label": "Remove the transition",
        title: "Remove the transition" }, () => this.write([]).submit(), icon("bin"))),
    this.keys, this.fault);

  /** @param {(complaint: string | null) => void} closed */
  constructor(closed) {
    this.closed = closed;
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.close(null);
      if (event.key !== "Enter" || event.isComposing) return;
      if (event.target !== this.input && !event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.submit();
    });
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      if (relatedTarget instanceof Node && !this.element.contains(relatedTarget)) this.leave();
    });
  }

  /**
   * A phone's keyboard would hide the drawing, so it stays away where keys can do the work.
   * @param {Request} request @param {Point} spot in pixels, in the form's parent
   * @param {boolean} byTouch
   */
  open(request, spot, byTouch) {
    const { table, title, marks, offersEpsilon } = request;
    this.request = request;
    const names = [...table.symbols, ...(offersEpsilon ? ["ε"] : [])];
    const hasKeys = table.kind !== "mealy" && names.length <= MOST_KEYS;
    fill(this.keys, ...(hasKeys ? names : []).map((name, column) =>
      button({ class: "key" }, () => this.toggle(column), name)));
    setAttributes(this.input, { "aria-label": title,
      placeholder: table.kind === "mealy" ? `${table.symbols[0]}/output` : "symbols" });
    this.write(marks);

    const { element } = this;
    element.hidden = false;
    const room = element.parentElement?.clientWidth ?? 0;
    const left = Math.min(spot.x - element.offsetWidth / 2, room - element.offsetWidth);
    element.style.left = `${Math.max(left, 0)}px`;
    element.style.top = `${spot.y + 26}px`;
    element.scrollIntoView({ block: "nearest" });
    if (byTouch && hasKeys) return;
    this.input.focus({ preventScroll: true });
    this.input.select();
  }

  read() {
    return this.request ? parseLabel(this.request.table, this.input.value) : [];
  }

  /** @param {Mark[]} marks */
  write(marks) {
    if (this.request) setField(this.input, labelOf(this.request.table, marks));
    this.typed();
    return this;
  }

  typed() {
    const marks = this.read();
    this.complain(null);
    [...this.keys.children].forEach((key, c) => setAttributes(key, {
      "aria-pressed": String(Array.isArray(marks) && marks.some(({ column }) => column === c)),
    }));
  }

  /** @param {number} column */
  toggle(column) {
    const read = this.read();
    const marks = Array.isArray(read) ? read : [];
    const others = marks.filter((mark) => mark.column !== column);
    this.write(others.length < marks.length ? others
      : [...marks, { column, output: "" }].sort((a, b) => a.column - b.column));
    if (matchMedia("(pointer: fine)").matches) this.input.focus();
  }

  /** @param {string | null} clause */
  complain(clause) {
    setText(this.fault, clause === null ? "" : sentence(clause));
    setAttributes(this.input, { "aria-invalid": clause !== null && "true" });
  }

  /** Gives what is wrong with the label, if it could not be applied. */
  apply() {
    // Looking at an arrow never changes it, even if the table has an output that no label can hold.
    if (this.request && this.input.value === labelOf(this.request.table, this.request.marks)) return null;
    const marks = this.read();
    return Array.isArray(marks) ? this.request?.apply(marks) ?? null : marks;
  }

  submit() {
    const complaint = this.apply();
    if (complaint === null) this.close(null);
    else this.complain(complaint);
  }

  /** The student has turned to something else, and what was typed still counts. */
  leave() {
    if (this.request) this.close(this.apply());
  }

  /** @param {string | null} complaint */
  close(complaint) {
    if (!this.request) return;
    this.request = null;
    this.closed(complaint);
    this.element.hidden = true;
  }
}
