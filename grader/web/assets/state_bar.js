// The controls for the state that is selected in the drawing.
import { button, field, html, setAttributes, setField } from "./dom.js";
import { icon } from "./icons.js";
import { hasFinals, moveCount } from "./table.js";

/** @import {IconName} from "./icons.js" */
/** @import {Row, TableDraft} from "./types.js" */
/**
 * @typedef {object} StateActions
 * @property {(name: string) => void} rename
 * @property {(output: string) => void} setOutput
 * @property {() => void} toggleStart
 * @property {() => void} toggleFinal
 * @property {(byTouch: boolean) => void} loop
 * @property {() => void} remove
 */

/** @param {string} id @param {string} label @param {(value: string) => void} entered */
function entry(id, label, entered) {
  const input = field("", { id, "aria-label": label, title: label, enterkeyhint: "done" }, () => {});
  input.addEventListener("change", () => entered(input.value.trim()));
  input.addEventListener("focus", () => input.select());
  return input;
}

/** @param {string} id @param {IconName} name @param {string} text @param {() => void} action */
function control(id, name, text, action) {
  return button({ id, title: text }, action, icon(name), html("span", {}, text));
}

/** @param {StateActions} actions */
export function stateBar(actions) {
  const name = entry("state-name", "Name of the selected state", actions.rename);
  const output = entry("state-output", "Output of the selected state", actions.setOutput);
  output.placeholder = "out";
  const start = control("state-start", "start", "Start", actions.toggleStart);
  const final = control("state-final", "final", "Final", actions.toggleFinal);
  const element = html("div", { class: "state-bar", role: "group", "aria-label": "Selected state" },
    name, output, start, final,
    control("state-loop", "loop", "Loop", () => actions.loop(matchMedia("(pointer: coarse)").matches)),
    control("state-remove", "bin", "Remove", actions.remove));

  /** @param {TableDraft | null} table @param {Row | undefined} row */
  function show(table, row) {
    element.hidden = !table || !row;
    if (!table || !row) return;
    output.hidden = table.kind !== "moore";
    final.hidden = !hasFinals(table.kind);
    if (document.activeElement !== name) setField(name, row.name);
    if (document.activeElement !== output) setField(output, row.cells[moveCount(table)] ?? "");
    setAttributes(start, { "aria-pressed": String(row.start) });
    setAttributes(final, { "aria-pressed": String(row.final) });
  }
  return { element, show };
}
