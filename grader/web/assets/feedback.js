// What the page says under the editor, and the marks that it puts on the editor's fields.
import { byId, fill, html, setAttributes } from "./dom.js";
import { isEmptyRow } from "./table.js";
import { notice, remark } from "./verdict.js";

/** @import {Draft, Editor, Machine, Note, Reading} from "./types.js" */

/** @param {Editor} editor @param {Note} note */
export function fieldOf(editor, { line, column }) {
  return line === null ? null : editor.fieldAt(line, column);
}

/** @param {Editor} editor @param {Note | null} fault */
export function markFault(editor, fault) {
  for (const field of editor.element.querySelectorAll("[aria-invalid]")) {
    setAttributes(field, { "aria-invalid": null, "aria-describedby": null });
  }
  const field = fault && fieldOf(editor, fault);
  const reason = byId("work").classList.contains("steps") ? "verdict" : "reading";
  if (field) setAttributes(field, { "aria-invalid": "true", "aria-describedby": reason });
  editor.showFault?.(fault);
}

/** Marks the fields that a check's notes are about. @param {Editor} editor @param {Note[]} notes */
export function markNoted(editor, notes) {
  editor.element.querySelectorAll(".noted").forEach((field) => field.classList.remove("noted"));
  notes.forEach((note) => fieldOf(editor, note)?.classList.add("noted"));
}

/**
 * A name such as "*a" is read as a mark, so the table would show one machine and mean another.
 * @param {Draft} draft @param {Machine | null} machine @returns {Note[]}
 */
function misreadRows(draft, machine) {
  if (draft.type !== "table" || !machine) return [];
  const rows = draft.rows.filter((row) => !isEmptyRow(row));
  const noneStarts = !rows.some((row) => row.start);
  const odd = rows.find(({ name, start, final }) => !machine.states.some((state) =>
    state.name === name.trim().normalize() && state.final === final &&
    (noneStarts || state.start === start)));
  return odd === undefined ? [] : [{
    code: "row-misread", line: draft.rows.indexOf(odd) + 2, column: 1,
    message: "a row is not read the way it is shown, so trust the diagram, or give the state a " +
      "plain name and use the ticks",
  }];
}

/** @param {HTMLElement} region @param {HTMLElement[]} notices */
function fillIfChanged(region, notices) {
  // A live region that is filled again is read out again.
  const said = notices.map((node) => node.textContent).join("");
  if (region.textContent !== said) fill(region, ...notices);
}

/** Null clears it. @param {Editor} editor @param {Draft} draft @param {Reading | null} reading */
export function showReading(editor, draft, reading) {
  const fault = reading?.fault ?? null;
  markFault(editor, fault);
  const notes = reading ? [...misreadRows(draft, reading.machine), ...reading.notes] : [];
  fillIfChanged(byId("reading"), fault ? [notice("warning", "bad", remark(fault.message))]
    : notes.map((note) => notice("info", "plain", remark(note.message))));
}

/** Replaces the news. @param {string[]} clauses */
export function tell(...clauses) {
  fill(byId("news"), ...clauses.map((clause) => notice("info", "plain", remark(clause))));
}

/** Replaces the news with something that went wrong. @param {string} clause */
export function warn(clause) {
  fill(byId("news"), notice("warning", "bad", remark(clause)));
}

/** Says whether the verdict on show is for the answer as it now stands. @param {boolean} stale */
export function markStale(stale) {
  const shown = stale && byId("verdict").childElementCount > 0;
  byId("verdict").classList.toggle("stale", shown);
  fillIfChanged(byId("stale"), shown
    ? [html("p", { class: "quiet" }, "You have changed your answer since this check.")] : []);
}

/** @param {boolean} saved */
export function showWhetherSaved(saved) {
  byId("saved").hidden = !saved;
  fillIfChanged(byId("unsaved"), saved ? [] : [notice("warning", "warn", remark(
    "your work is not saved here, so download it before you leave" + (window.top === window ? ""
      : ". If no download starts, save this page from the course site and open that file")))]);
}
