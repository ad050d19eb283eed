// Shows the result of a check, and remarks on how an answer was read.
import { button, html, unseen } from "./dom.js";
import { icon } from "./icons.js";
import { counted, lookOf, sentence, shortened, spell } from "./phrases.js";

/** @import {IconName} from "./icons.js" */
/** @import {Note, Result, Witness} from "./types.js" */

/** @param {string} clause @param {(() => void) | null} reveal goes to the place that it is about */
export function remark(clause, reveal = null) {
  return html("span", {}, sentence(clause), reveal && " ",
    reveal && button({ class: "link" }, reveal, "Show me"));
}

/** @param {IconName} name @param {string} tone @param {HTMLElement} content */
export function notice(name, tone, content) {
  return html("p", { class: `notice ${tone}` }, icon(name), content);
}

/** The shortest counterexample first, then that of the other direction. @param {Result} result */
function witnessesOf({ counterexample, wrongly_accepted, wrongly_rejected }) {
  const all = [counterexample, wrongly_accepted, wrongly_rejected].filter((witness) => !!witness);
  return [...new Map(all.map((witness) => [JSON.stringify(witness.word), witness])).values()];
}

/**
 * @param {Result} result
 * @param {object} actions
 * @param {(note: Note) => (() => void) | null} actions.revealer
 * @param {((witness: Witness) => void) | null} actions.follow
 * @param {{text: string, href: string} | null} actions.onward
 */
export function verdictCard(result, { revealer, follow, onward }) {
  const look = lookOf(result.status);
  const score = result.score === null ? null
    : `${Math.round(result.score * 100) / 100} of ${counted(result.points, "point")}`;
  const steppers = follow === null ? [] : witnessesOf(result).map((witness) =>
    button({ class: "follow" }, () => follow(witness), icon("play"), "Step through ",
      html("code", {}, shortened(spell(witness.word), 24))));
  // How the answer was read may come first, but what is wrong with it leads.
  const lead = result.notes.find((note) => note.code === "counterexample") ?? result.notes[0];
  const solved = result.status === "correct";
  return html("div", { class: `verdict ${look.tone}`, "data-status": result.status },
    html("div", { class: "headline" }, html("span", { class: "badge" }, icon(look.icon)),
      html("h3", {}, look.title), score && unseen(". "),
      score && html("span", { class: "score" }, score)),
    result.notes.length > 0 && html("ul", {}, ...result.notes.map((note) =>
      html("li", { class: note === lead && "lead" }, remark(note.message, revealer(note))))),
    solved && html("p", {}, "Checking does not hand it in: download your answers and submit them."),
    html("div", { class: "tools" }, ...steppers,
      solved && onward && html("a", { class: "button", href: onward.href }, onward.text, icon("next"))));
}
