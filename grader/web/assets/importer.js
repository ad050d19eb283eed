// Turns a pasted or dropped answer into a draft. The checker reads it, as grading would.
import { check, read } from "./api.js";
import { withUniformJoined } from "./columns.js";
import { answerText, blankDraft, kindsFor } from "./draft.js";
import { fromFile } from "./layout.js";
import { allowsSets, isTableKind, kindOfMachine, tableOf, withSymbols } from "./table.js";

/** @import {Draft, Machine, Note, Problem, Reading, Result, TableKind} from "./types.js" */
/** @typedef {{draft: Draft, remarks: string[]}} Imported */

/** Such a file has nothing to mend, so it does not replace the student's work. */
const NO_ANSWER = ["empty-file", "wrong-file-type"];

/** The machine's own kind, or the problem's where that holds it too.
 * @param {Problem} problem @param {Machine} machine @returns {TableKind} */
function kindToEdit(problem, machine) {
  const own = kindOfMachine(machine);
  const [asked] = kindsFor(problem);
  return isTableKind(asked) && allowsSets(asked) && (own === "dfa" || own === "nfa") ? asked : own;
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
  return null;
}

/** @param {Note} note */
function withLine({ line, message }) {
  return line === null ? message : `line ${line}: ${message}`;
}

/**
 * The reading in one of the editors, if one can hold it.
 * @param {Problem} problem @param {Reading} reading @returns {Promise<Imported | null>}
 */
async function inEditor(problem, { machine, expression, device, cells, positions, notes }) {
  if (device) return null;
  const remarks = notes.map((note) => note.message);
  if (expression !== null) {
    return { draft: { type: "expression", text: expression.replace(/\s+/g, " ") }, remarks };
  }
  if (machine) {
    const faithful = await faithfulTable(problem, machine);
    if (!faithful) return null;
    const { table, renamed } = faithful;
    fromFile(positions ?? []).forEach((at, r) => at && (table.rows[r].at = at));
    if (renamed) remarks.push("the states were renamed, because their names do not fit a table");
    return { draft: withUniformJoined(table), remarks };
  }
  if (cells?.length === 1 && cells[0].length === 1 && kindsFor(problem).includes("regex") &&
      problem.answer === "machine") {
    return { draft: { type: "expression", text: cells[0][0] }, remarks };
  }
  return cells?.length ? { draft: { type: "sheet", guided: false, cells }, remarks } : null;
}

/** Null for a workbook, a picture and the like. @param {Blob} content */
async function textOf(content) {
  const bytes = new Uint8Array(await content.arrayBuffer());
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[String(bytes.subarray(0, 2))];
  let text;
  try {
    text = new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.includes("\0") ? null : text;
}

/** @param {Problem} problem @param {Reading} reading @param {string} text @returns {Draft} */
function textDraft(problem, { device }, text) {
  const blank = blankDraft(problem);
  const kind = device?.kind === "pda" && kindsFor(problem).includes("pda") ? "pda"
    : blank.type === "text" ? blank.kind : null;
  return { type: "text", kind, text };
}

/** What must not change on the way into an editor. @param {Result} result */
function gist({ status, score, counterexample, notes }) {
  return JSON.stringify([status, score, counterexample, status === "unreadable" && notes.at(-1)?.message]);
}

/**
 * Checking the draft gives what checking the file gives: where an editor would change that, the
 * file stays as text. Rejects with a clause for the student if there is nothing to show.
 * @param {Problem} problem @param {Blob} content @returns {Promise<Imported>}
 */
export async function importAnswer(problem, content) {
  const reading = await read(problem, content);
  const { fault } = reading;
  if (fault && NO_ANSWER.includes(fault.code)) throw new Error(withLine(fault));
  const [edited, text] = [await inEditor(problem, reading), await textOf(content)];
  if (reading.device && (text === null || text.trimStart().startsWith("<"))) {
    // A workbook or a JFLAP file, which is no text to edit.
    const typed = reading.as_text ?? null;
    if (typed !== null && gist(await check(problem, typed)) === gist(await check(problem, content))) {
      return { draft: textDraft(problem, reading, typed), remarks: reading.notes.map((note) => note.message) };
    }
  }
  if (text === null) {
    if (edited) return edited;
    throw new Error(fault ? withLine(fault) : "it is too large to open here; save it as CSV");
  }
  if (edited && blankDraft(problem).type !== "text" &&
      gist(await check(problem, answerText(edited.draft))) === gist(await check(problem, content))) {
    return edited;
  }
  return { draft: textDraft(problem, reading, text), remarks: [] };
}
