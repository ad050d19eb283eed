// The small forms behind the keys that need more than a key press. Enter saves, Escape cancels.
import { fill, html } from "../../assets/dom.js";
import { sentence } from "../../assets/phrases.js";
import { badges, noteList } from "./panes.js";
import { readingParts } from "./reading.js";

/** @import {Child} from "../../assets/dom.js" */
/** @import {Server} from "./server.js" */
/** @import {Address, AnswerItem, Decision, StrayItem, Overview} from "./types.js" */
/** @typedef {{fields: Child[], save: string, decision: () => Decision}} Form */

const PREVIEW_DELAY_MS = 200;
const OFFERED_REASONS = 5;

/** @param {string} label @param {HTMLElement} control @param {string} width */
function labelled(label, control, width = "") {
  return html("label", { class: width }, html("span", {}, label), control);
}

/** @param {string} value @param {Record<string, string | boolean>} attributes */
function input(value, attributes = {}) {
  const node = html("input", { type: "text", autocomplete: "off", required: true, ...attributes });
  node.value = value;
  return node;
}

/** Takes a key, name, login or email address, as the commands do.
 * @param {string} value @param {Overview} overview */
function studentField(value, { students }) {
  const choices = html("datalist", { id: "students" }, ...students.map(({ key, name }) =>
    html("option", { value: key }, name)));
  return { field: input(value, { list: "students" }), choices };
}

/** Up and Down go through earlier reasons, as in a shell.
 * @param {HTMLInputElement} field @param {string[]} reasons */
function offerReasons(field, reasons) {
  let at = -1;
  field.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || reasons.length === 0) return;
    event.preventDefault();
    at = at < 0 ? 0 : (at + step + reasons.length) % reasons.length;
    field.value = reasons[at];
  });
  return reasons.length > 0 && html("p", { class: "offers soft" }, "Used before (↓ picks): ",
    ...reasons.slice(0, OFFERED_REASONS).map((reason) => {
      const offer = html("button", { type: "button", tabindex: -1 }, reason);
      offer.addEventListener("click", () => {
        field.value = reason;
        field.focus();
      });
      return offer;
    }));
}

/** @param {AnswerItem} item @param {Overview} overview @returns {Form} */
export function scoreForm(item, overview) {
  const score = input(String(Math.round(item.result.score * 100) / 100), { inputmode: "decimal" });
  const reason = input(item.override_reason ?? "");
  return {
    fields: [
      labelled(`Score, out of ${item.points} or in %`, score, "short"),
      labelled("Reason, which the student sees", reason), offerReasons(reason, overview.reasons),
    ],
    save: "Set the score",
    decision: () => ({ action: "score", score: score.value.trim(), text: reason.value }),
  };
}

/** @param {AnswerItem} item @param {Overview} overview @returns {Form} */
export function commentForm(item, overview) {
  const comment = input(item.comment ?? "", { required: item.comment === null });
  return {
    fields: [
      labelled("Comment, which the student sees; the score stays", comment),
      offerReasons(comment, overview.reasons),
    ],
    save: "Save the comment",
    decision: () => ({ action: "comment", text: comment.value }),
  };
}

/** @param {AnswerItem} item @param {Server} server @param {Address} address @returns {Form} */
export function correctionForm(item, server, address) {
  const text = html("textarea", { rows: 8, spellcheck: "false", autocapitalize: "off", wrap: "off" });
  text.value = item.editable;
  const preview = html("div", { class: "preview", "aria-live": "polite" });
  const refresh = async () => {
    const asked = text.value;
    const parts = await server.preview(address, asked).then(({ reading, result }) => [
      html("p", {}, "It would be ", ...badges(result, item.points)),
      ...reading.fault ? [] : readingParts(reading, null), noteList(result.notes.slice(0, 2)),
    ], (error) => [html("p", { class: "soft" }, sentence(error.message))]);
    if (asked === text.value) fill(preview, ...parts);
  };
  let timer = 0;
  text.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, PREVIEW_DELAY_MS);
  });
  text.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) text.form?.requestSubmit();
  });
  refresh();
  const undoing = item.corrected ? " Empty it to go back to the file." : "";
  return {
    fields: [labelled(`What the student meant. Ctrl+Enter saves.${undoing}`, text), preview],
    save: "Grade this",
    decision: () => ({ action: "correct", text: text.value }),
  };
}

/** @param {StrayItem} item @param {Overview} overview @returns {Form} */
export function placeForm(item, overview) {
  const { field, choices } = studentField(item.student ?? "", overview);
  const problem = html("select", { required: true }, html("option", { value: "" }, "Choose"),
    ...overview.problems.map((id) => html("option", { value: id, selected: id === item.problem }, id)));
  problem.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    problem.form?.requestSubmit();
  });
  return {
    fields: [labelled("Whose file is it?", field), choices, labelled("Problem", problem, "short")],
    save: "Place and grade",
    decision: () => ({ action: "place", person: field.value, answers: problem.value }),
  };
}

/** @param {string} name @param {Overview} overview @returns {Form} */
export function mergeForm(name, overview) {
  const { field, choices } = studentField("", overview);
  return {
    fields: [labelled(`${name} is this student (for a group, every member, with ; between)`, field), choices],
    save: "Join the records",
    decision: () => ({ action: "merge", person: field.value }),
  };
}
