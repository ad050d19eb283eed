// All that differs between the types of answer. A new type needs a draft in types.js, a row in
// ANSWER_TYPES, and a blank in draft.js.
import { expressionEditor } from "./expression_editor.js";
import { sheetEditor } from "./sheet_editor.js";
import { tableCells, withSymbols } from "./table.js";
import { TableEditor } from "./table_editor.js";
import { textEditor } from "./text_editor.js";

/** @import {Draft, Editor, Kind, Problem} from "./types.js" */
/**
 * @template {Draft} D
 * @typedef {object} AnswerType
 * @property {(draft: D) => string} text what is checked and downloaded
 * @property {(draft: D) => Kind | null} kind for the menu of kinds
 * @property {(problem: Problem, draft: D, changed: () => void) => Editor} editor
 * @property {(problem: Problem, draft: D) => D} [fitted] a saved draft, for a rubric since changed
 */

/** Quotes whatever the reader might take for a separator. @param {string} cell */
function csvField(cell) {
  const text = cell.replace(/[\r\n]+/g, " ").trim();
  return /[",;|\s]|^#/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Row r and column c of an editor are line r and cell c of this text. @param {string[][]} cells */
function csv(cells) {
  return cells.map((row) => `${row.map(csvField).join(",")}\n`).join("");
}

/** @type {{[Name in Draft["type"]]: AnswerType<Extract<Draft, {type: Name}>>}} */
const ANSWER_TYPES = {
  table: {
    text: (table) => csv(tableCells(table)),
    kind: (table) => table.kind,
    editor: (_, table, changed) => new TableEditor(table, changed),
    fitted: (problem, table) => withSymbols(table, problem.alphabet),
  },
  expression: {
    text: ({ text }) => `${text}\n`,
    kind: () => "regex",
    editor: (_, expression, changed) => expressionEditor(expression, changed),
  },
  sheet: { text: ({ cells }) => csv(cells), kind: () => null, editor: sheetEditor },
  text: { text: ({ text }) => text, kind: ({ kind }) => kind, editor: textEditor },
};

/** @param {Draft} draft */
export function typeOf(draft) {
  return /** @type {AnswerType<Draft>} */ (ANSWER_TYPES[draft.type]);
}
