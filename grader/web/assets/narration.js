// Puts a run into words, for everyone, and for those who cannot see the diagram above all.
import { accepts, outputAt } from "./run.js";

/** @import {Ending, Machine, Step, Witness} from "./types.js" */

/** @param {Machine} machine @param {number[]} states */
export function statesText(machine, states) {
  const names = states.map((state) => machine.states[state].name);
  return names.length === 1 ? names[0] : names.length === 0 ? "∅" : `{${names.join(",")}}`;
}

/** @param {Machine} machine @param {Step[]} steps @param {string[]} word @param {number} at */
export function stepText(machine, steps, word, at) {
  const here = statesText(machine, steps[at].states);
  if (at === 0) return steps[0].states.length > 0 ? `Start in ${here}.` : "There is no start state.";
  const before = steps[at - 1].states;
  const read = `Read ${word[at - 1]}`;
  if (before.length === 0) return `${read}: the machine is already stuck.`;
  const from = statesText(machine, before);
  if (steps[at].states.length === 0) return `${read}: ${from} has no move, so it is stuck.`;
  const writes = machine.kind === "acceptor" ? "" : `, writing ${outputAt(machine, steps[at])}`;
  return `${read}: from ${from} to ${here}${writes}.`;
}

/**
 * The right output at each step, or null. A list without the start state's output is one short.
 * @param {Witness | null} witness @param {number} stepCount @returns {(string | null)[] | null}
 */
export function expectedOutputs(witness, stepCount) {
  const expected = witness?.expected;
  if (!Array.isArray(expected)) return null;
  return expected.length < stepCount ? [null, ...expected] : expected;
}

/**
 * How the run ends. `agrees` is null for a word of the student's own, of which the page knows
 * nothing more.
 * @param {Machine} machine @param {Step[]} steps @param {Witness | null} witness
 * @returns {Ending}
 */
export function endingOf(machine, steps, witness) {
  if (machine.kind !== "acceptor") {
    const outputs = steps.map((step) => outputAt(machine, step));
    const text = `Output: ${outputs.slice(machine.kind === "mealy" ? 1 : 0).join(" ") || "none"}`;
    const expected = expectedOutputs(witness, steps.length);
    if (!expected) return { text: `${text}.`, agrees: null };
    const agrees = expected.every((output, i) => output === null || output === outputs[i]);
    const right = expected.filter((output) => output !== null).join(" ");
    return { text: agrees ? `${text}, as it should be.` : `${text}, but it should be ${right}.`, agrees };
  }
  return acceptanceEnding(accepts(machine, steps[steps.length - 1]), witness);
}

/** @param {boolean} accepted @param {Witness | null} witness @returns {Ending} */
export function acceptanceEnding(accepted, witness) {
  const text = accepted ? "Accepted" : "Rejected";
  if (!witness) return { text: `${text} by your answer.`, agrees: null };
  const agrees = accepted === (witness.expected === "accept");
  const other = accepted ? "rejected" : "accepted";
  return { text: agrees ? `${text}, as it should be.` : `${text}, but it should be ${other}.`, agrees };
}
