// Edits an answer as plain text: one that has no form of its own, or a file that a table would change.
import { html } from "./dom.js";

/** @import {Editor, Problem, TextDraft} from "./types.js" */

/** A task's format is a paragraph, then examples. @param {Problem} problem */
export function formatHelp(problem) {
  const [format, ...examples] = (problem.answer_format ?? "").trim().split("\n\n");
  return [html("p", {}, format), examples.length > 0 && html("pre", {}, examples.join("\n\n"))];
}

/** @param {Problem} problem @param {TextDraft} draft @param {() => void} changed @returns {Editor} */
export function textEditor(problem, draft, changed) {
  const area = html("textarea", {
    id: "text", "aria-label": "Your answer", wrap: "off", autocapitalize: "off",
    autocorrect: "off", spellcheck: "false",
  }, draft.text);
  const fit = () => (area.rows = Math.min(Math.max(draft.text.split("\n").length + 1, 6), 24));
  fit();
  area.addEventListener("input", () => {
    draft.text = area.value;
    fit();
    changed();
  });
  const echo = html("p", { class: "echo" });

  return {
    element: html("div", { class: "text-editor" }, area, echo,
      html("details", { open: draft.text === "" },
        html("summary", {}, "How to write it"), ...formatHelp(problem))),
    fieldAt: () => area,
    selectLine(line) {
      const lines = area.value.split("\n").slice(0, line);
      const end = lines.join("\n").length;
      area.setSelectionRange(end - lines[lines.length - 1].length, end);
    },
    showFault(fault) {
      const line = fault?.line && area.value.split("\n")[fault.line - 1];
      echo.textContent = line ? `Line ${fault.line}: ${line.slice(0, 200)}` : "";
    },
  };
}
