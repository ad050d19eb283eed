// All the moves from one state to another, as an arrow's label, read from and written to the table.
import { symbolList } from "./phrases.js";
import { spells } from "./spellings.js";
import { allowsSets, moveCount, namesIn, setText, splitCell } from "./table.js";

/** @import {Row, TableDraft} from "./types.js" */
/** The column of ε is the one after the symbols'. @typedef {{column: number, output: string}} Mark */

/** @param {TableDraft} table @param {string} cell */
function targetsIn(table, cell) {
  return namesIn(table, splitCell(table.kind, cell).target);
}

/** @param {TableDraft} table @param {Row} from @param {Row} to @returns {Mark[]} */
export function marksOf(table, from, to) {
  return from.cells.slice(0, moveCount(table)).flatMap((cell, column) =>
    (targetsIn(table, cell).includes(to.name.trim())
      ? [{ column, output: splitCell(table.kind, cell).output ?? "" }] : []));
}

/** @param {TableDraft} table @param {Mark[]} marks */
export function labelOf(table, marks) {
  const parts = marks.map(({ column, output }) =>
    (table.symbols[column] ?? "ε") + (table.kind === "mealy" ? `/${output}` : ""));
  return [...table.symbols, ...parts].some((part) => part.includes(",")) ? parts.join(" ") : symbolList(parts);
}

/** A symbol, ε, Σ or a range such as 0-9. @param {string[]} symbols @param {string} typed */
function columnsFor(symbols, typed) {
  if (symbols.includes(typed)) return [symbols.indexOf(typed)];
  if (spells(typed, "epsilon")) return [symbols.length];
  if (spells(typed, "any_symbol")) return [...symbols.keys()];
  const [, first, last] = /^\[?(.)(?:-|–|\.\.)(.)\]?$/u.exec(typed) ?? [];
  if (!symbols.includes(first) || !symbols.includes(last)) return [];
  return [...symbols.keys()].filter((c) =>
    [...symbols[c]].length === 1 && first <= symbols[c] && symbols[c] <= last);
}

/**
 * Gives a clause for the student if the label cannot be read.
 * @param {TableDraft} table @param {string} typed @returns {Mark[] | string}
 */
export function parseLabel({ kind, symbols }, typed) {
  const text = kind === "mealy" ? typed.replace(/\s*\/\s*/g, "/") : typed;
  const parts = text.normalize().split(/\s+/).flatMap((word) => {
    // A comma sets marks apart, unless it is in the symbol or is the whole output.
    const { target, output } = splitCell(kind, word);
    return symbols.includes(target) && !/.,|,./.test(output ?? "") ? [word] : word.split(",");
  }).filter((part) => part !== "").map((part) => splitCell(kind, part));
  /** @type {Map<number, string>} */
  const outputs = new Map();
  for (const [i, { target }] of parts.entries()) {
    // In "a, b/0" the two symbols share the output.
    const output = parts.slice(i).find((part) => part.output !== null)?.output;
    const columns = columnsFor(symbols, target);
    if (columns.length === 0) {
      return `"${target}" is not a symbol; use ${symbolList(symbols)}, with commas between them`;
    }
    if (kind === "mealy" && !output) return `give the output too, as in ${target}/0`;
    if (columns.some((column) => outputs.has(column) && outputs.get(column) !== (output ?? ""))) {
      return `${target} has two outputs`;
    }
    columns.forEach((column) => outputs.set(column, output ?? ""));
  }
  return [...outputs].map(([column, output]) => ({ column, output }))
    .sort((a, b) => a.column - b.column);
}

/** The marks on which `from` already goes somewhere else.
 * @param {TableDraft} table @param {Row} from @param {Row} to @param {Mark[]} marks */
export function clashes(table, from, to, marks) {
  return marks.filter(({ column }) => column < moveCount(table) &&
    targetsIn(table, from.cells[column]).some((name) => name !== to.name.trim()));
}

/**
 * Afterwards `from` goes to `to` on exactly these marks. In a deterministic table, they take the
 * place of other moves on the same symbols.
 * @param {TableDraft} table @param {Row} from @param {Row} to @param {Mark[]} marks
 */
export function setMarks(table, from, to, marks) {
  const name = to.name.trim();
  for (let column = 0; column < moveCount(table); column++) {
    const targets = targetsIn(table, from.cells[column]);
    const mark = marks.find((each) => each.column === column);
    if (!mark && !targets.includes(name)) continue;
    if (!allowsSets(table.kind)) {
      from.cells[column] = mark ? name + (mark.output && `/${mark.output}`) : "";
    } else {
      from.cells[column] = setText(mark ? [...new Set([...targets, name])]
        : targets.filter((other) => other !== name));
    }
  }
}
