// Edits a grid of cells: a task's form, or a pasted answer that is not yet readable as a machine.
import { button, enableRowKeys, field, fill, html, tick } from "./dom.js";
import { formFor } from "./forms.js";
import { icon } from "./icons.js";
import { scroller } from "./scroller.js";

/** @import {Editor, Problem, SheetDraft} from "./types.js" */

/** @param {Problem} problem @param {SheetDraft} sheet @param {() => void} changed @returns {Editor} */
export function sheetEditor(problem, sheet, changed) {
  const form = formFor(problem, sheet.guided);
  const { cells } = sheet;
  const body = html("tbody");
  const table = html("table", { class: "grid", "aria-label": "Your answer" },
    form.headings ? html("thead", {}, html("tr", {},
      ...form.headings.map((text) => html("th", { scope: "col" }, text)))) : null,
    body);
  table.classList.toggle("form", sheet.guided && cells[0].length <= 2 && problem.task !== "table-filling");
  enableRowKeys(table);

  /** @param {number} line @param {number | null} column @returns {HTMLElement | null} */
  function fieldAt(line, column) {
    const row = body.rows[line - 1];
    return row?.cells[(column ?? 1) - 1]?.querySelector("input") ?? row?.querySelector("input") ?? null;
  }

  /** @param {number} r @param {number} c */
  function cell(r, c) {
    const width = cells[r].length;
    const role = form.role(r, c, width);
    const value = cells[r][c];
    if (role === "none") return html("td");
    if (role === "label") {
      const heads = form.role(r, width - 1, width) === "label" ? "col" : "row";
      return value === "" ? html("td") : html("th", { scope: heads }, value);
    }
    const name = { "aria-label": form.name(cells, r, c) };
    const write = (/** @type {string} */ text) => {
      cells[r][c] = text;
      changed();
    };
    if (role === "text") return html("td", {}, field(value, name, write));
    if (role === "tick") {
      return html("td", {}, html("label", { class: "tick" },
        tick("checkbox", value !== "", name, (on) => write(on ? "x" : ""))));
    }
    return html("td", {}, html("div", { role: "radiogroup", class: "choices", ...name },
      ...["yes", "no"].map((choice) => html("label", {},
        tick("radio", value === choice, { name: "yes-no" }, () => write(choice)), choice))));
  }

  /** @param {number} r */
  function remover(r) {
    // A form's rows are numbered, so only its last can go.
    const removable = cells.length > 1 && (!sheet.guided || r === cells.length - 1);
    return html("td", { class: "end" }, removable && button(
      { class: "ghost", "aria-label": `Remove row ${r + 1}` }, () => {
        cells.splice(r, 1);
        reshape(Math.min(r + 1, cells.length), 1);
      }, icon("cross")));
  }

  function render() {
    const width = Math.max(1, ...cells.map((row) => row.length));
    for (const row of cells) while (row.length < width) row.push("");
    fill(body, ...cells.map((row, r) =>
      html("tr", {}, ...row.map((_, c) => cell(r, c)), form.more ? remover(r) : null)));
  }

  /** Then puts the cursor at that place. @param {number} line @param {number} column */
  function reshape(line, column) {
    render();
    fieldAt(line, column)?.focus();
    changed();
  }

  const { more } = form;
  const tools = html("div", { class: "tools" },
    more ? button({ id: "add-row" }, () => {
      cells.push(more.row(cells));
      reshape(cells.length, 1);
    }, icon("plus"), more.label) : null,
    !sheet.guided && button({}, () => reshape(1, cells[0].push("")), icon("plus"), "Add column"),
    html("p", { class: "quiet" }, form.help));
  render();
  return { element: html("div", {}, scroller(table), tools), fieldAt };
}
