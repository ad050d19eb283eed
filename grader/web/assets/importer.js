// Turns a pasted or dropped answer into a draft. The checker reads it, as grading would.
import { read } from "./api.js";
import { withUniformJoined } from "./columns.js";
import { answerText, kindsFor } from "./draft.js";
import { fromFile } from "./layout.js";
import { allowsSets, kindOfMachine, tableOf, withSymbols } from "./table.js";

/** @import {Draft, Machine, Note, Problem, TableKind} from "./types.js" */

/** The machine's own kind, or the problem's where that holds it too.
 * @param {Problem} problem @param {Machine} machine @returns {TableKind} */
function kindToEdit(problem, machine) {
  const own = kindOfMachine(machine);
  const [asked] = kindsFor(problem);
  return asked !== "regex" && allowsSets(asked) && (own === "dfa" || own === "nfa") ? asked : own;
}

/** Equal for machines that differ only in unused symbols and in names. @param {Machine} machine */
function structure({ kind, symbols, states }) {
  return JSON.stringify([kind, states.map(({ start, final, output, moves }) => [
    start, final, output,
    moves.map((move) => [symbols[move.symbol ?? -1], move.to, move.output]),
  ])]);
}

/**
 * Names that a table cannot hold, such as one used twice in JFLAP, give way to numbers. The table
 * is read back to make sure that it is still the same machine.
 * @param {Problem} problem @param {Machine} machine
 */
async function faithfulTable(problem, machine) {
  const numbered = machine.states.map((state, i) => ({ ...state, name: `q${i}` }));
  for (const states of [machine.states, numbered]) {
    const table = withSymbols(tableOf({ ...machine, states }, kindToEdit(problem, machine)),
      problem.alphabet);
    const again = (await read(problem, answerText(table))).machine;
    if (again && structure(again) === structure(machine)) {
      return { table, renamed: states === numbered };
    }
  }
  throw new Error("this machine does not fit a table; check the file with fsmgrade check");
}

/** @param {Note} note */
function withLine({ line, message }) {
  return line === null ? message : `line ${line}: ${message}`;
}

/**
 * Rejects with a clause for the student if there is nothing to show.
 * @param {Problem} problem @param {Blob} content
 * @returns {Promise<{draft: Draft, remarks: string[]}>}
 */
export async function importAnswer(problem, content) {
  const { machine, expression, cells, positions, fault, notes } = await read(problem, content);
  if (expression !== null) {
    return { draft: { type: "expression", text: expression.replace(/\s+/g, " ") }, remarks: [] };
  }
  if (machine) {
    const { table, renamed } = await faithfulTable(problem, machine);
    fromFile(positions ?? []).forEach((at, r) => at && (table.rows[r].at = at));
    const remarks = notes.map((note) => note.message);
    if (renamed) remarks.push("the states were renamed, because their names do not fit a table");
    return { draft: withUniformJoined(table), remarks };
  }
  if (cells?.length === 1 && cells[0].length === 1 && kindsFor(problem).includes("regex") &&
      problem.answer === "machine") {
    return { draft: { type: "expression", text: cells[0][0] }, remarks: [] };
  }
  if (cells?.length && !cells[0][0]?.startsWith("<")) {
    return { draft: { type: "sheet", guided: false, cells }, remarks: [] };
  }
  throw new Error(fault ? withLine(fault)
    : "it is too large to edit here; check the file with fsmgrade check");
}
