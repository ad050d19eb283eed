// How words, counts, kinds of machine and statuses are put to a student.

/** @import {IconName} from "./icons.js" */
/** @import {Run} from "./types.js" */

export const KIND_NAMES = {
  dfa: "DFA", nfa: "NFA", enfa: "ε-NFA", moore: "Moore machine", mealy: "Mealy machine",
  regex: "Regular expression", "regular-grammar": "Regular grammar", cfg: "Context-free grammar",
  pda: "PDA",
};

/** @typedef {{title: string, icon: IconName, tone: "good" | "bad" | "warn" | "plain"}} Look */

/** @type {Record<string, Look>} */
const LOOKS = {
  correct: { title: "Correct", icon: "check", tone: "good" },
  incorrect: { title: "Not right yet", icon: "cross", tone: "bad" },
  wrong_form: { title: "Not in the form asked for", icon: "warning", tone: "warn" },
  unreadable: { title: "Could not be read", icon: "question", tone: "warn" },
  over_limit: { title: "Too large to check", icon: "warning", tone: "warn" },
  edited: { title: "Not checked yet", icon: "pencil", tone: "plain" },
  missing: { title: "Not started", icon: "ring", tone: "plain" },
};

/** @param {string} status a result's, or "edited" */
export function lookOf(status) {
  return LOOKS[status] ?? LOOKS.edited;
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${Math.round(count * 100) / 100} ${noun}${count === 1 ? "" : "s"}`;
}

/** The server's messages are lower-case clauses. @param {string} clause */
export function sentence(clause) {
  return clause.replace(/^[a-z](?=[a-z]*[ ,:])/, (first) => first.toUpperCase()) +
    (/[.?!]$/.test(clause) ? "" : ".");
}

/** @param {string[]} word */
export function spell(word) {
  if (word.length === 0) return "ε";
  return word.join(word.every((symbol) => [...symbol].length === 1) ? "" : " ");
}

/** @param {string} text @param {number} most */
export function shortened(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/** "a, b", with four or more digits or letters in a row as "0–9". @param {string[]} symbols */
export function symbolList(symbols) {
  return symbolRuns(symbols).map((run) => run.label).join(", ");
}

/**
 * Each range such as 0–9, and each symbol outside one.
 * @param {string[]} symbols @returns {Run[]}
 */
export function symbolRuns(symbols) {
  const code = (/** @type {number} */ i) =>
    (/^[0-9a-zA-Z]$/.test(symbols[i] ?? "") ? symbols[i].charCodeAt(0) : NaN);
  const runs = [];
  for (let first = 0; first < symbols.length; first++) {
    let last = first;
    while (code(last + 1) === code(last) + 1) last++;
    if (last - first >= 3) {
      runs.push({ first, last, label: `${symbols[first]}–${symbols[last]}` });
      first = last;
    } else {
      runs.push({ first, last: first, label: symbols[first] });
    }
  }
  return runs;
}
