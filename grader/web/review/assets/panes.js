// Lays an item out: why it is here, then the file, its reading and the reference side by side.
import { html } from "../../assets/dom.js";
import { sentence } from "../../assets/phrases.js";
import { prose } from "../../assets/prose.js";
import { handedIn } from "./handed_in.js";
import { readingParts } from "./reading.js";

/** @import {Child} from "../../assets/dom.js" */
/** @import {Note} from "../../assets/types.js" */
/** @import {AnswerItem, Graded, StrayItem} from "./types.js" */

/** @param {string} name @param {string} title @param {Child[]} children */
function pane(name, title, ...children) {
  return html("section", { class: `card pane ${name}` }, html("h3", {}, title),
    html("div", { class: "content" }, ...children));
}

/** @param {Graded} result @param {number} points */
export function badges({ status, score }, points) {
  return [
    html("span", { class: `badge ${status}` }, status.replace("_", " ")),
    html("span", { class: "badge score" }, `${Math.round(score * 100) / 100}/${points}`),
  ];
}

/** @param {Note[]} notes */
export function noteList(notes) {
  return html("ul", { class: "notes" }, ...notes.map(({ line, message }) =>
    html("li", {}, sentence(line === null ? message : `line ${line}: ${message}`))));
}

/** @param {string} reason */
function why(reason) {
  return html("p", { class: "callout why" }, html("strong", {}, "Why it is here. "), sentence(reason));
}

/** @param {AnswerItem} item @param {string} fileAddress @returns {Child[]} */
export function answerPanes(item, fileAddress) {
  const word = item.result.counterexample?.word ?? null;
  const references = item.references.flatMap(({ title, reading }, i) =>
    [i > 0 && html("h3", {}, title), ...readingParts(reading, word)]);
  const notes = item.result.notes.filter(({ message }) => !item.reason?.includes(message));
  const unread = item.can_correct && item.file !== null
    ? "It could not be read. Edit the reading to type in what the student meant."
    : "There is nothing to read.";
  const drawn = !item.corrected && Boolean(item.reading?.positions);
  return [
    item.prompt !== null && html("p", { class: "prompt" }, ...prose(item.prompt)),
    item.reason !== null && why(item.reason),
    item.same_hand_in > 1 && html("p", { class: "callout calm" },
      `${item.same_hand_in} members of a team share this file, and a decision is for them all.`),
    ...item.by_staff.map((remark) => html("p", { class: "callout calm" }, remark)),
    html("div", { class: "panes" },
      pane("original", "As handed in", ...handedIn(item.file, fileAddress, item.doubts, drawn)),
      pane("read", item.corrected ? "As corrected" : "As read", ...item.reading && !item.reading.fault
        ? readingParts(item.reading, word) : [html("p", { class: "soft" }, unread)]),
      pane("reference", item.references[0]?.title ?? "Reference", ...references.length > 0 ? references
        : [html("p", { class: "soft" }, item.can_correct ? "The rubric has none to show."
          : "These grades were stored without their rubric. " +
            "Run fsmgrade grade again to see the reference and to correct readings.")])),
    notes.length > 0 && pane("remarks", "Notes", noteList(notes)),
  ];
}

/** @param {StrayItem} item @param {string} fileAddress @returns {Child[]} */
export function strayPanes(item, fileAddress) {
  const answers = item.answers.map(({ problem, status, file }) => html("tr", {},
    html("th", { scope: "row" }, problem),
    html("td", {}, html("span", { class: `badge ${status}` }, status.replace("_", " "))),
    html("td", { class: "path" }, file ?? "")));
  const mayBeAnothers = item.kind === "record" || item.student === null;
  return [
    why(item.reason),
    item.kind === "record" && html("p", { class: "callout calm" },
      "Until you say whose work this is, the students whose it may be are left out of the import file."),
    html("div", { class: "panes" },
      item.file && pane("original", "As handed in", ...handedIn(item.file, fileAddress, [])),
      answers.length > 0 && pane("answers", `What ${item.student} has now`,
        html("table", { class: "listing" }, html("tbody", {}, ...answers))),
      mayBeAnothers && item.absent.length > 0 && pane("absent", "Who has handed in nothing",
        html("ul", {}, ...item.absent.map(({ key, name }) =>
          html("li", {}, name === key ? key : `${name} (${key})`))))),
  ];
}
