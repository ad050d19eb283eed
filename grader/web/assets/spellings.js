// The ways to write ε, "no move" and "any symbol". The program sends them, so that the page reads as it does.

/** @import {Spellings} from "./types.js" */

/** Until then, only what the page itself writes. @type {Spellings} */
let known = { epsilon: ["ε"], no_move: ["-"], any_symbol: [] };

/** @param {Spellings} sent */
export function useSpellings(sent) {
  known = sent;
}

/** @param {string} text @param {keyof Spellings} meaning */
export function spells(text, meaning) {
  // As in a file, LaTeX's $\varepsilon$ is its word.
  const plain = (/** @type {string} */ word) =>
    word.replace(/\s+/g, "").replace(/^\$?\\([a-z]+)\$?$/i, "$1").toLowerCase();
  return known[meaning].some((word) => plain(word) === plain(text));
}
