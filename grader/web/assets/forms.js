// The prefilled forms for tasks whose answer is working, not a machine. A task without a form here
// is answered in plain text.
import { parseWord } from "./run.js";

/** @import {Problem, SheetDraft} from "./types.js" */
/**
 * @typedef {"label" | "text" | "tick" | "yes-no" | "none"} Role
 * @typedef {object} Form
 * @property {string} help
 * @property {boolean} [listsStates] so it needs a given machine that the page can show
 * @property {string[]} [headings] shown over the columns, but no part of the answer
 * @property {(problem: Problem) => string[][]} cells
 * @property {(row: number, column: number, width: number) => Role} role
 * @property {(cells: string[][], row: number, column: number) => string} name of a field
 * @property {{label: string, row: (cells: string[][]) => string[]}} [more] rows that may be added
 */

/** @param {Problem} problem */
function stateNames(problem) {
  return problem.given[0]?.machine?.states.map((state) => state.name) ?? [];
}

/** @param {Problem} problem */
function wordOf(problem) {
  const word = parseWord(problem.word ?? "", problem.alphabet);
  return Array.isArray(word) ? word : [];
}

/** @param {number} row @param {number} column @returns {Role} */
function underHeadings(row, column) {
  return row === 0 || column === 0 ? "label" : "text";
}

/** @type {Record<string, Form>} */
const FORMS = {
  closure: {
    help: "Write each closure as a set, such as {s,t}.",
    listsStates: true,
    cells: (problem) => [["state", "ε-closure"], ...stateNames(problem).map((name) => [name, ""])],
    role: underHeadings,
    name: (cells, row) => `ε-closure of ${cells[row][0]}`,
  },
  partition: {
    help: "Write each round's blocks in braces, such as {s,t} {u}.",
    cells: () => [["Π0", ""]],
    role: (_, column) => (column === 0 ? "label" : "text"),
    name: (_, row) => `Blocks of round ${row}`,
    // A round only splits blocks, so it starts as a copy of the one before.
    more: { label: "Add round", row: (cells) => [`Π${cells.length}`, cells[cells.length - 1][1]] },
  },
  "table-filling": {
    help: "Tick each pair of states that some word tells apart.",
    listsStates: true,
    cells: (problem) => {
      const names = stateNames(problem);
      const columns = names.slice(0, -1);
      return [["", ...columns], ...names.slice(1).map((name) => [name, ...columns.map(() => "")])];
    },
    role: (row, column) => (row === 0 || column === 0 ? "label" : column <= row ? "tick" : "none"),
    name: (cells, row, column) => `${cells[row][0]} and ${cells[0][column]} can be told apart`,
  },
  compare: {
    help: "If they differ, give a word that shows it. The empty word is ε.",
    headings: ["Equivalent?", "Word"],
    cells: () => [["", ""]],
    role: (_, column) => (column === 0 ? "yes-no" : "text"),
    name: (_, __, column) => (column === 0 ? "Are they equivalent?" : "A word that tells them apart"),
  },
  trace: {
    help: "Write the state, or a set such as {s,t}, at the start and after each symbol. " +
      "Write {} where the machine is stuck.",
    cells: (problem) => [["symbol", "state"],
      ...["start", ...wordOf(problem)].map((label) => [label, ""])],
    role: underHeadings,
    name: (cells, row) =>
      (row === 1 ? "State at the start" : `State after symbol ${row - 1}, ${cells[row][0]}`),
  },
  cyk: {
    help: "Write the variables that derive the part of that length which begins at that symbol, " +
      "such as {S,A}, or {} if none does.",
    cells: (problem) => {
      const word = wordOf(problem);
      return [["length", ...word], ...word.map((_, i) => [String(i + 1), ...word.map(() => "")])];
    },
    role: (row, column, width) => (row > 0 && row + column > width ? "none" : underHeadings(row, column)),
    name: (_, row, column) => `Length ${row}, from symbol ${column}`,
  },
};

/** @type {Form} */
const FREE_GRID = {
  help: "The cells are read as they would be from a file.",
  cells: () => [["", ""], ["", ""]],
  role: () => "text",
  name: (_, row, column) => `Row ${row + 1}, cell ${column + 1}`,
  more: { label: "Add row", row: () => [] },
};

/** @param {Problem} problem @param {boolean} guided */
export function formFor(problem, guided) {
  return (guided && FORMS[problem.task]) || FREE_GRID;
}

/** @param {Problem} problem @returns {SheetDraft | null} */
export function blankSheet(problem) {
  const form = FORMS[problem.task];
  if (form === undefined || (form.listsStates && stateNames(problem).length === 0)) return null;
  return { type: "sheet", guided: true, cells: form.cells(problem) };
}
