// Shows an answer as it was read, with a word's path, derivation or run.
import { machineFrom } from "../../assets/api.js";
import { Diagram } from "../../assets/diagram.js";
import { html } from "../../assets/dom.js";
import { parseTree, ruleList } from "../../assets/grammar_view.js";
import { fromFile } from "../../assets/layout.js";
import { configurationText, conventionsOf, pictureOf, stepOf } from "../../assets/pda_view.js";
import { spell } from "../../assets/phrases.js";
import { accepts, outputAt, run } from "../../assets/run.js";
import { cellTable } from "./handed_in.js";

/** @import {SentReading} from "./types.js" */
/** @import {Grammar, Machine, ParsedWord, Pda, Step} from "../../assets/types.js" */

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
  return routeLine(`On ${spell(word)} it ${ending}: `, path.join(""));
}

/** @param {string} lead @param {string} steps */
function routeLine(lead, steps) {
  return html("p", { class: "route" }, html("strong", {}, lead), html("code", {}, steps));
}

/** @param {Grammar} grammar @param {ParsedWord | null | undefined} parsed */
function grammarParts(grammar, parsed) {
  const rules = ruleList(grammar).element;
  if (!parsed) return [rules];
  const { word, derivation, tree } = parsed;
  if (!derivation || !tree) return [rules, routeLine(`It cannot derive ${spell(word)}.`, "")];
  const forms = derivation.map(({ form }) => spell(form)).join(" ⇒ ");
  return [rules, routeLine(`It derives ${spell(word)}: `, forms), parseTree(tree).element];
}

/** @param {Pda} pda @param {ParsedWord | null | undefined} parsed */
function pdaParts(pda, parsed) {
  const diagram = new Diagram(DIAGRAM_HEIGHT);
  diagram.show(pictureOf(pda));
  const parts = [diagram.element, html("p", { class: "soft" }, conventionsOf(pda))];
  if (!parsed?.run) return parts;
  const { word, accepted, run: steps } = parsed;
  diagram.showStep(stepOf(pda, steps));
  return [...parts, routeLine(`It ${accepted ? "accepts" : "rejects"} ${spell(word)}` +
    `${accepted ? "" : ", and no run reads more than"}: `,
  steps.map((step) => configurationText(word, step)).join(" ⊢ "))];
}

/** @param {SentReading} sent @param {string[] | null} word @returns {Node[]} */
export function readingParts(sent, word) {
  const { expression, cells, positions, device, parsed } = sent;
  const machine = machineFrom(sent.machine);
  if (expression !== null) return [html("pre", { class: "expression" }, expression)];
  if (device) return device.kind === "pda" ? pdaParts(device, parsed) : grammarParts(device, parsed);
  if (cells) return [cellTable(cells.map((row, i) => ({ line: i + 1, cells: row })))];
  if (!machine) return [html("p", { class: "soft" }, "It is too large to show.")];
  const diagram = new Diagram(DIAGRAM_HEIGHT);
  diagram.show(machine, positions ? fromFile(positions) : []);
  if (word === null) return [diagram.element];
  const steps = run(machine, word);
  diagram.showStep({ states: steps[word.length].states, taken: steps.flatMap((step) => step.taken) });
  return [diagram.element, pathLine(machine, word, steps)];
}
