// Shows what a problem asks: its prompt, its rules, and the machines or the word that it gives.
import { Diagram } from "./diagram.js";
import { byId, fill, html, setText, unseen } from "./dom.js";
import { ruleList } from "./grammar_view.js";
import { conventionsOf, moveRows, pictureOf } from "./pda_view.js";
import { KIND_NAMES, counted, symbolList } from "./phrases.js";
import { prose } from "./prose.js";
import { scroller } from "./scroller.js";
import { headings, tableOf } from "./table.js";
import { formatHelp } from "./text_editor.js";

/** @import {Given, Machine, Problem} from "./types.js" */

/** For a problem without a prompt. @type {Record<string, string>} */
const DEFAULT_PROMPTS = {
  determinize: "Convert this machine to a DFA.",
  "remove-epsilon": "Give an equivalent NFA without ε-moves.",
  minimize: "Minimise this machine.",
  complement: "Give a DFA for the complement of this language.",
  convert: "Convert this to the form named below.",
  product: "Give the product of these two machines.",
  closure: "Give the ε-closure of each state.",
  partition: "Give the partition of the states after each round of minimisation.",
  "table-filling": "Mark each pair of states that can be told apart.",
  compare: "Are these two equivalent?",
  trace: "Trace the word through this machine.",
  words: "Give words that are in this language, and words that are not.",
  cnf: "Convert this grammar to Chomsky normal form.",
  derivation: "Derive the word in this grammar.",
  cyk: "Fill in the CYK table for the word.",
  ambiguity: "Give a word that has two parse trees in this grammar.",
};

/** @param {Machine} machine @param {string} title */
function machineTable(machine, title) {
  const table = tableOf(machine);
  const mark = (/** @type {string} */ sign, /** @type {string} */ meaning) =>
    html("span", { title: meaning }, html("span", { "aria-hidden": "true" }, sign), unseen(`${meaning} `));
  return plainTable([["state", ...headings(table)], ...table.rows.map((row) => [
    html("span", {}, row.start && mark("→", "start"), row.final && mark("*", "final"), row.name),
    ...row.cells.map((cell) => cell || "–"),
  ])], title);
}

/** @param {(string | HTMLElement)[][]} rows @param {string} title */
function plainTable([heading, ...rows], title) {
  return scroller(
    html("table", { class: "plain" },
      html("thead", {}, html("tr", {}, ...heading.map((text) => html("th", { scope: "col" }, text)))),
      html("tbody", {}, ...rows.map(([name, ...cells]) => html("tr", {},
        html("th", { scope: "row" }, name), ...cells.map((cell) => html("td", {}, cell)))))),
    { tabindex: 0, role: "group", "aria-label": title });
}

/** @param {HTMLElement} table @param {Machine} machine */
function withDiagram(table, machine) {
  const diagram = new Diagram(300);
  diagram.show(machine);
  return html("div", { class: "pair" }, table, diagram.element);
}

/** @param {Given} given @param {string} title */
function givenFigure({ machine, expression, device }, title) {
  const figure = html("figure", {}, html("figcaption", { class: "caption" }, title));
  if (expression !== null) {
    figure.append(html("p", { class: "formula" }, expression));
  } else if (device?.kind === "grammar") {
    figure.append(ruleList(device).element);
  } else if (device) {
    figure.append(withDiagram(plainTable(moveRows(device), title), pictureOf(device)),
      html("p", { class: "quiet" }, conventionsOf(device)));
  } else if (machine === null) {
    figure.append(html("p", { class: "quiet" }, "It is too large to show; see your handout."));
  } else {
    figure.append(withDiagram(machineTable(machine, title), machine));
  }
  return figure;
}

/** @param {Problem} problem */
function rulesOf(problem) {
  const asksMachine = problem.answer === "machine";
  return [
    counted(problem.points, "point"),
    asksMachine && problem.machine !== "any" && KIND_NAMES[problem.machine],
    asksMachine && problem.machine === "pda" && `accepts by ${problem.accept.replace("-", " ")}`,
    problem.task === "derivation" && problem.order !== "any" && problem.order,
    problem.accepted > 0 && counted(problem.accepted, "accepted word"),
    problem.rejected > 0 && counted(problem.rejected, "rejected word"),
    `Σ = {${symbolList(problem.alphabet)}}`,
    asksMachine && problem.minimal && "minimal",
    asksMachine && problem.complete && "complete",
    problem.max_states !== null && `at most ${counted(problem.max_states, "state")}`,
  ].filter((rule) => rule !== false);
}

/** @param {Problem} problem */
export function showQuestion(problem) {
  setText(byId("problem-id"), problem.id);
  fill(byId("prompt"), ...prose(problem.prompt?.trim() || DEFAULT_PROMPTS[problem.task] ||
    "See your handout for this problem."));
  fill(byId("rules"), ...rulesOf(problem).map((rule) => html("li", {}, rule)));
  const titles = problem.given.map(({ expression }, i) => (problem.given.length === 1 ? "Given"
    : `${i === 0 ? "First" : "Second"} ${expression === null ? "machine" : "expression"}`));
  fill(byId("given"),
    problem.word !== null && html("figure", { class: "whole" },
      html("figcaption", { class: "caption" }, "Word"),
      html("p", { class: "formula" }, problem.word || "ε")),
    ...problem.given.map((given, i) => givenFigure(given, titles[i])));
  fill(byId("format"), ...formatHelp(problem));
}
