// Shows a pushdown automaton, its stack, and the configurations of a run.
import { html } from "./dom.js";
import { spell } from "./phrases.js";

/** @import {Configuration, Machine, Pda, PdaMove, Step} from "./types.js" */

const MOST_CELLS = 9;

/** For the diagram: move i has the symbol i, which is its label. @param {Pda} pda @returns {Machine} */
export function pictureOf({ states, moves }) {
  const all = moves.map(({ from, to }, symbol) => ({ from, to, symbol, output: null }));
  return {
    kind: "pda",
    symbols: moves.map(({ read, pop, push }) => `${spell(read)}, ${spell(pop)} → ${spell(push)}`),
    states: states.map((state, i) =>
      ({ ...state, output: null, moves: all.filter(({ from }) => from === i) })),
  };
}

/** The last state of these configurations, and the moves into them.
 * @param {Pda} pda @param {Configuration[]} run @returns {Step} */
export function stepOf({ states, moves }, run) {
  return {
    states: [states.findIndex(({ name }) => name === run.at(-1)?.state)],
    taken: run.flatMap(({ move }) => (move === null ? [] : [{ ...moves[move], symbol: move }])),
  };
}

/** What the diagram cannot show. @param {Pda} pda */
export function conventionsOf({ stack, accept }) {
  return `A label is: read, pop → push. The stack starts ${stack.length > 0 ? `with ${spell(stack)}` : "empty"}. ` +
    `It accepts by ${accept.replace("-", " ")}.`;
}

/** @param {Pda} pda @returns {string[][]} with a heading */
export function moveRows({ states, moves }) {
  return [["state", "read", "pop", "next", "push"], ...moves.map(({ from, read, pop, to, push }) =>
    [states[from].name, spell(read), spell(pop), states[to].name, spell(push)])];
}

/** @param {Pda} pda @param {PdaMove} move */
export function moveText({ states }, { from, read, pop, to, push }) {
  const part = (/** @type {string[]} */ word) => (word.length > 0 ? spell(word) : "nothing");
  return `Read ${part(read)}, pop ${part(pop)}, push ${part(push)}: ` +
    `from ${states[from].name} to ${states[to].name}.`;
}

/** (q, abb, AZ) @param {string[]} word @param {Configuration} configuration */
export function configurationText(word, { state, position, stack }) {
  return `(${state}, ${spell(word.slice(position))}, ${spell(stack)})`;
}

/** @param {string[]} stack @param {number} pushed how many at its top are new */
export function stackPicture(stack, pushed) {
  const shown = stack.length > MOST_CELLS ? stack.slice(0, MOST_CELLS - 1) : stack;
  return html("figure", { class: "stack-picture" },
    html("ol", { "aria-label": "The stack, from its top" },
      ...shown.map((name, i) => html("li", { class: i < pushed && "new" }, name)),
      shown !== stack && html("li", { class: "rest" }, `${stack.length - shown.length} more`),
      stack.length === 0 && html("li", { class: "rest" }, "empty")),
    html("figcaption", { class: "caption" }, "Stack"));
}
