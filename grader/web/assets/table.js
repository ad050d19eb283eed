// The transition table being written, and the edits that reach beyond one cell.
import { spells } from "./spellings.js";

/** @import {Kind, Machine, Row, TableDraft, TableKind} from "./types.js" */

/** A name in a list of states, unless a row has a longer one. */
const PLAIN_NAME = /[^\s,;|{}()[\]]+/.source;

/** @param {Kind} kind @returns {kind is TableKind} */
export function isTableKind(kind) {
  return ["dfa", "nfa", "enfa", "moore", "mealy"].includes(kind);
}

/** @param {TableKind} kind */
export function allowsSets(kind) {
  return kind === "nfa" || kind === "enfa";
}

/** @param {TableKind} kind */
export function hasFinals(kind) {
  return kind !== "moore" && kind !== "mealy";
}

/** The headings over a row's cells. @param {TableDraft} table */
export function headings(table) {
  if (table.kind === "enfa") return [...table.symbols, "ε"];
  return table.kind === "moore" ? [...table.symbols, "output"] : table.symbols;
}

/** How many of a row's cells hold moves. @param {TableDraft} table */
export function moveCount(table) {
  return table.symbols.length + (table.kind === "enfa" ? 1 : 0);
}

/** @param {TableDraft} table */
function unusedName(table) {
  const last = table.rows.at(-1)?.name.trim() ?? "";
  const taken = new Set(table.rows.map((row) => row.name.trim()));
  const nextLetter = /^[a-yA-Y]$/.test(last) && String.fromCharCode(last.charCodeAt(0) + 1);
  if (nextLetter && !taken.has(nextLetter)) return nextLetter;
  const [, stem, digits] = /^(\D*)(\d{1,6})$/.exec(last) ?? ["", "q", "0"];
  let number = Number(digits);
  while (taken.has(stem + number)) number++;
  return stem + number;
}

/** @param {TableDraft} table @param {string} name */
export function addState(table, name = unusedName(table)) {
  const cells = headings(table).map(() => "");
  table.rows.push({ name, start: table.rows.length === 0, final: false, cells });
}

/** @param {TableKind} kind @param {string[]} symbols */
export function blankTable(kind, symbols) {
  /** @type {TableDraft} */
  const table = { type: "table", kind, symbols, rows: [] };
  addState(table);
  return table;
}

/** A Mealy cell is "state/output". @param {TableKind} kind @param {string} cell */
export function splitCell(kind, cell) {
  const slash = kind === "mealy" ? cell.lastIndexOf("/") : -1;
  if (slash < 0) return { target: cell.trim(), output: null };
  return { target: cell.slice(0, slash).trim(), output: cell.slice(slash + 1).trim() };
}

/**
 * The names in a cell, by the plainest reading: the name of a row, or else a list.
 * @param {TableDraft} table @param {string} target
 */
export function namesIn(table, target) {
  if (target === "") return [];
  const names = table.rows.map((row) => row.name.trim());
  if (names.includes(target)) return [target];
  if (spells(target, "no_move")) return [];
  if (!allowsSets(table.kind)) return [target];
  const whole = names.filter((name) => name !== "" && target.includes(name))
    .sort((a, b) => b.length - a.length)
    .map((name) => `${name.replace(/\W/g, "\\$&")}(?!${PLAIN_NAME})`);
  return target.match(new RegExp([...whole, PLAIN_NAME].join("|"), "g")) ?? [];
}

/**
 * Each row's cells with the state `from` written as `to`, or taken out if `to` is empty.
 * @param {TableDraft} table @param {string} from @param {string} to
 */
export function cellsWithRenamed(table, from, to) {
  const unique = table.rows.filter((row) => row.name.trim() === from).length === 1;
  return table.rows.map((row) => row.cells.map((cell, column) => {
    const { target, output } = splitCell(table.kind, cell);
    const names = namesIn(table, target);
    if (!unique || column >= moveCount(table) || !names.includes(from)) return cell;
    const kept = names.map((name) => (name === from ? to : name)).filter((name) => name !== "");
    return setText(kept) + (output === null || kept.length === 0 ? "" : `/${output}`);
  }));
}

/** @param {string[]} names */
export function setText(names) {
  return names.length > 1 ? `{${names.join(",")}}` : names.join("");
}

/** The cells that name the state follow.
 * @param {TableDraft} table @param {number} index @param {string} name */
export function renameState(table, index, name) {
  cellsWithRenamed(table, table.rows[index].name.trim(), name).forEach((cells, r) => {
    table.rows[r].cells = cells;
  });
  table.rows[index].name = name;
}

/** Also takes out the moves into the state. @param {TableDraft} table @param {number} index */
export function removeState(table, index) {
  renameState(table, index, "");
  table.rows.splice(index, 1);
}

/** The same table as another kind, less what that kind has no place for.
 * @param {TableDraft} table @param {TableKind} kind */
export function withKind(table, kind) {
  const changed = { ...table, kind };
  const first = table.rows.findIndex((row) => row.start);
  changed.rows = table.rows.map((row, r) => ({
    ...row,
    start: row.start && (allowsSets(kind) || r === first),
    final: row.final && hasFinals(kind),
    cells: headings(changed).map((_, c) =>
      (c < table.symbols.length ? splitCell(table.kind, row.cells[c]).target : "")),
  }));
  return changed;
}

/**
 * The table with a column for each of `alphabet`, and no other that is empty. One over a wholly
 * different alphabet stays as it is, so that a check says so.
 * @param {TableDraft} table @param {string[]} alphabet @returns {TableDraft}
 */
export function withSymbols(table, alphabet) {
  const strays = table.symbols.filter((symbol, c) =>
    !alphabet.includes(symbol) && table.rows.some((row) => row.cells[c].trim() !== ""));
  if (strays.length > 0 && !table.symbols.some((symbol) => alphabet.includes(symbol))) return table;
  const symbols = [...alphabet, ...strays];
  const rows = table.rows.map((row) => ({
    ...row,
    cells: [...symbols.map((symbol) => row.cells[table.symbols.indexOf(symbol)] ?? ""),
      ...row.cells.slice(table.symbols.length)],
  }));
  return { ...table, symbols, rows };
}

/** @param {Row} row */
export function isEmptyRow(row) {
  return !row.start && !row.final && [row.name, ...row.cells].every((cell) => cell.trim() === "");
}

/** The table in the plain notation, a heading and then a line for each row.
 * @param {TableDraft} table */
export function tableCells(table) {
  const noMove = table.rows.some((row) => row.name.trim() === "-") ? "" : "-";
  const rows = table.rows.map((row) => (isEmptyRow(row) ? [] : [
    (row.start ? "->" : "") + (row.final ? "*" : "") + row.name.trim(),
    ...row.cells.map((cell, c) => (c < moveCount(table) && cell.trim() === "" ? noMove : cell)),
  ]));
  const heads = table.kind === "enfa" ? [...table.symbols, "eps"] : headings(table);
  return [["state", ...heads], ...rows];
}

/** The narrowest kind that holds the machine. @param {Machine} machine @returns {TableKind} */
export function kindOfMachine(machine) {
  if (machine.kind === "moore" || machine.kind === "mealy") return machine.kind;
  const { states } = machine;
  if (states.some(({ moves }) => moves.some((move) => move.symbol === null))) return "enfa";
  const branches = states.some(({ moves }) =>
    new Set(moves.map((move) => move.symbol)).size < moves.length);
  return branches || states.filter((state) => state.start).length > 1 ? "nfa" : "dfa";
}

/** @param {Machine} machine @param {TableKind} kind @returns {TableDraft} */
export function tableOf(machine, kind = kindOfMachine(machine)) {
  const columns = [...machine.symbols.keys(), ...(kind === "enfa" ? [null] : [])];
  const rows = machine.states.map(({ name, start, final, output, moves }) => {
    const cells = columns.map((symbol) => {
      const here = moves.filter((move) => move.symbol === symbol);
      const emitted = here[0]?.output ?? null;
      return setText(here.map((move) => machine.states[move.to].name)) +
        (emitted === null ? "" : `/${emitted}`);
    });
    if (kind === "moore") cells.push(output ?? "");
    return { name, start, final, cells };
  });
  return { type: "table", kind, symbols: machine.symbols, rows };
}
