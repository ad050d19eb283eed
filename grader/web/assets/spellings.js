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
  const plain = (/** @type {string} */ word) => word.replace(/\s+/g, "").toLowerCase();
  return known[meaning].some((word) => plain(word) === plain(text));
}
