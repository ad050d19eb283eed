// A draft of any type: how it starts, and the one text that is both checked and downloaded.
import { typeOf } from "./answer_types.js";
import { blankSheet } from "./forms.js";
import { blankTable, isTableKind } from "./table.js";

/** @import {Draft, Kind, Problem} from "./types.js" */

/** The kinds of machine that a problem takes. @param {Problem} problem @returns {Kind[]} */
export function kindsFor(problem) {
  if (problem.machine !== "any") return [problem.machine];
  if (problem.beyond_regular) return ["cfg", "pda"];
  return problem.has_outputs ? ["mealy", "moore"] : ["dfa", "nfa", "enfa", "regex"];
}

/** @param {Problem} problem @param {Kind} kind @returns {Draft} */
export function blankDraft(problem, kind = kindsFor(problem)[0]) {
  if (problem.answer === "steps") return blankSheet(problem) ?? { type: "text", kind: null, text: "" };
  if (isTableKind(kind)) return blankTable(kind, problem.alphabet);
  return kind === "regex" ? { type: "expression", text: "" } : { type: "text", kind, text: "" };
}

/** @param {Draft} draft */
export function kindOf(draft) {
  return typeOf(draft).kind(draft);
}

/** @param {Draft} draft */
export function answerText(draft) {
  return typeOf(draft).text(draft);
}

/** @param {Problem} problem @param {Draft} draft */
export function fileNameOf(problem, draft) {
  return `${problem.id}.${draft.type === "text" ? "txt" : "csv"}`;
}

/** @param {Problem} problem @param {Draft} draft */
export function isBlank(problem, draft) {
  return answerText(draft) === answerText(blankDraft(problem, kindOf(draft) ?? undefined));
}
