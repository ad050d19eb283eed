// Runs words on a finite machine, for the stepper.
import { html } from "./dom.js";
import { endingOf, expectedOutputs, statesText, stepText } from "./narration.js";
import { shortened, spell } from "./phrases.js";
import { accepts, outputAt, run, shortestWords } from "./run.js";

/** @import {Machine, Player, Step, Witness} from "./types.js" */

const SAMPLE_COUNT = 5;

/** A column for each step: the symbol, the state after it, and any outputs.
 * @param {Machine} machine @param {boolean} named @param {string[]} word @param {Step[]} steps
 * @param {Witness | null} witness */
function tapeOf(machine, named, word, steps, witness) {
  const expected = expectedOutputs(witness, steps.length);
  return steps.map((step, i) => {
    const writes = machine.kind === "moore" || (machine.kind === "mealy" && i > 0);
    const output = writes ? outputAt(machine, step) : null;
    const wanted = expected?.[i] ?? output;
    const where = named ? shortened(statesText(machine, step.states), 24)
      : accepts(machine, step) ? "match" : "–";
    return html("div", {},
      html("b", { class: i === 0 ? "origin" : null }, i === 0 ? "start" : word[i - 1]),
      html("span", {}, where),
      output !== null && html("span", { class: "output" }, output),
      wanted !== output && html("span", { class: "output wanted" }, `≠ ${wanted}`));
  });
}

/** @param {Machine} machine @param {string[]} alphabet @returns {Player["samples"]} */
function samplesOf(machine, alphabet) {
  if (machine.kind !== "acceptor") return [];
  const { accepted, rejected, complete } = shortestWords(machine, alphabet, SAMPLE_COUNT);
  return [{ verb: "accepts", words: accepted, complete }, { verb: "rejects", words: rejected, complete }];
}

/**
 * @param {Machine} machine
 * @param {boolean} named false for an expression, whose states are not the student's
 * @param {string[]} alphabet @param {(step: Step | null) => void} showStep @returns {Player}
 */
export function machinePlayer(machine, named, alphabet, showStep) {
  return {
    symbols: machine.symbols,
    samples: samplesOf(machine, alphabet),
    rest: () => showStep(null),
    play(word, witness) {
      const steps = run(machine, word);
      return {
        columns: tapeOf(machine, named, word, steps, witness),
        show: (at) => showStep(steps[at]),
        told: (at) => (named ? stepText(machine, steps, word, at)
          : `After ${spell(word.slice(0, at))}: ${accepts(machine, steps[at]) ? "a" : "no"} match.`),
        ending: endingOf(machine, steps, witness),
      };
    },
  };
}
