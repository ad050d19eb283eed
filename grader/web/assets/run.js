// Runs words on the student's own machine, here in the browser. The reference plays no part.
import { spells } from "./spellings.js";

/** @import {Machine, Step, Taken} from "./types.js" */

/** Follows ε-moves. @param {Machine} machine @param {number[]} from @param {Taken[]} taken */
function closed(machine, from, taken) {
  const reached = new Set(from);
  // A Set's iterator also visits what is added on the way.
  for (const state of reached) {
    for (const { symbol, to } of machine.states[state].moves) {
      if (symbol !== null) continue;
      taken.push({ from: state, to, symbol });
      reached.add(to);
    }
  }
  return { states: [...reached].sort((a, b) => a - b), taken };
}

/** @param {Machine} machine @returns {Step} */
function firstStep(machine) {
  return closed(machine, machine.states.flatMap((state, i) => (state.start ? [i] : [])), []);
}

/** @param {Machine} machine @param {Step} step @param {string} letter @returns {Step} */
function nextStep(machine, step, letter) {
  const symbol = machine.symbols.indexOf(letter);
  const taken = step.states.flatMap((from) => machine.states[from].moves
    .filter((move) => move.symbol === symbol).map(({ to }) => ({ from, to, symbol })));
  return closed(machine, taken.map((move) => move.to), taken);
}

/** One step before the word and one after each symbol.
 * @param {Machine} machine @param {string[]} word */
export function run(machine, word) {
  const steps = [firstStep(machine)];
  word.forEach((letter, i) => steps.push(nextStep(machine, steps[i], letter)));
  return steps;
}

/** @param {Machine} machine @param {Step} step */
export function accepts(machine, step) {
  return step.states.some((state) => machine.states[state].final);
}

/** What a machine with output writes at a step, or "-". @param {Machine} machine @param {Step} step */
export function outputAt(machine, step) {
  const [taken] = step.taken;
  const writer = machine.kind === "moore" ? machine.states[step.states[0]]
    : taken && machine.states[taken.from].moves.find((move) => move.symbol === taken.symbol);
  return writer?.output ?? "-";
}

/**
 * The first few accepted and rejected words, shortest first.
 * @param {Machine} machine @param {string[]} alphabet @param {number} wanted of each
 */
export function shortestWords(machine, alphabet, wanted) {
  const MOST_STEPS = 3000;
  /** @type {{accepted: string[][], rejected: string[][]}} */
  const found = { accepted: [], rejected: [] };
  /** @type {{word: string[], step: Step}[]} */
  const queue = [{ word: [], step: firstStep(machine) }];
  /** @type {Map<string, number>} */
  const visits = new Map();
  for (const { word, step } of queue) {
    // Only the first `wanted` words into a set of states can begin one of the first `wanted` words.
    const visit = visits.get(step.states.join()) ?? 0;
    if (visit >= wanted) continue;
    visits.set(step.states.join(), visit + 1);
    const list = accepts(machine, step) ? found.accepted : found.rejected;
    if (list.length < wanted) list.push(word);
    if (found.accepted.length + found.rejected.length === 2 * wanted) break;
    for (const letter of alphabet) {
      if (queue.length === MOST_STEPS) break;
      queue.push({ word: [...word, letter], step: nextStep(machine, step, letter) });
    }
  }
  return { ...found, complete: queue.length < MOST_STEPS };
}

/** The ways, two at most, to split `text` into symbols.
 * @param {string} text @param {string[]} alphabet */
function splits(text, alphabet) {
  if (alphabet.includes(text)) return [[text]];
  /** @type {string[][][]} */
  const ways = [[[]]];
  for (let end = 1; end <= text.length; end++) {
    ways[end] = alphabet.filter((symbol) => text.endsWith(symbol, end)).flatMap((symbol) =>
      ways[end - symbol.length].map((way) => [...way, symbol])).slice(0, 2);
  }
  return ways[text.length];
}

/**
 * Symbols may be run together, or set off by spaces or commas.
 * @param {string} typed @param {string[]} alphabet
 * @returns {string[] | "unknown" | "ambiguous"}
 */
export function parseWord(typed, alphabet) {
  const separator = alphabet.some((symbol) => symbol.includes(",")) ? /\s+/ : /[\s,]+/;
  const parts = typed.normalize().split(separator).filter((part) => part !== "")
    .map((part) => splits(part, alphabet));
  if (parts.some((ways) => ways.length === 0)) {
    return spells(typed, "epsilon") ? [] : "unknown";
  }
  return parts.some((ways) => ways.length > 1) ? "ambiguous" : parts.flatMap((ways) => ways[0]);
}
