// Shows a machine or expression as it was read, with a word's path lit up on it.
import { machineFrom } from "../../assets/api.js";
import { Diagram } from "../../assets/diagram.js";
import { html } from "../../assets/dom.js";
import { fromFile } from "../../assets/layout.js";
import { spell } from "../../assets/phrases.js";
import { accepts, outputAt, run } from "../../assets/run.js";
import { cellTable } from "./handed_in.js";

/** @import {SentReading} from "./types.js" */
/** @import {Machine, Step} from "../../assets/types.js" */

const DIAGRAM_HEIGHT = 300;

/** @param {Machine} machine @param {Step} step */
function statesOf(machine, step) {
  const names = step.states.map((state) => machine.states[state].name);
  return names.length === 1 ? names[0] : `{${names.join(", ")}}`;
}

/** @param {Machine} machine @param {string[]} word @param {Step[]} steps */
function pathLine(machine, word, steps) {
  const last = steps[steps.length - 1];
  const ending = machine.kind !== "acceptor" ? `outputs ${outputAt(machine, last)}`
    : accepts(machine, last) ? "accepts" : "rejects";
  const path = steps.map((step, i) => (i > 0 ? ` ─${word[i - 1]}→ ` : "") + statesOf(machine, step));
  return html("p", { class: "route" },
    html("strong", {}, `On ${spell(word)} it ${ending}: `), html("code", {}, path.join("")));
}

/** @param {SentReading} sent @param {string[] | null} word @returns {Node[]} */
export function readingParts(sent, word) {
  const { expression, cells, positions } = sent;
  const machine = machineFrom(sent.machine);
  if (expression !== null) return [html("pre", { class: "expression" }, expression)];
  if (cells) return [cellTable(cells.map((row, i) => ({ line: i + 1, cells: row })))];
  if (!machine) return [html("p", { class: "soft" }, "It is too large to show.")];
  const diagram = new Diagram(DIAGRAM_HEIGHT);
  diagram.show(machine, positions ? fromFile(positions) : []);
  if (word === null) return [diagram.element];
  const steps = run(machine, word);
  diagram.showStep({ states: steps[word.length].states, taken: steps.flatMap((step) => step.taken) });
  return [diagram.element, pathLine(machine, word, steps)];
}
