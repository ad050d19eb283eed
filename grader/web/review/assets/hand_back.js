// Offers the import file and the feedback zip.
import { fill, html } from "../../assets/dom.js";
import { sentence } from "../../assets/phrases.js";

/** @import {Server} from "./server.js" */
/** @import {Overview} from "./types.js" */

/** `export`'s names. Moodle's own numbers are those of its worksheet. */
const FORMATS = ["canvas", "moodle", "moodle-worksheet", "blackboard", "brightspace"];

/** @param {Overview} overview @param {Server} server */
export function handBack(overview, server) {
  const fitting = overview.systems[0] === "moodle" ? "moodle-worksheet" : overview.systems[0];
  const format = html("select", {}, ...FORMATS.map((name) =>
    html("option", { selected: name === fitting }, name)));
  const column = html("input", { type: "text", placeholder: "its title in the course system" });
  const remarks = html("pre", { class: "remarks", hidden: true, role: "status" });
  const links = html("p", { class: "downloads" });
  const refresh = async () => {
    const choice = { format: format.value, column: column.value.trim() };
    const { importable, remarks: said } = await server.fetch(server.address("api/import", choice))
      .then((response) => response.json(),
        (error) => ({ importable: false, remarks: sentence(error.message) }));
    if (choice.format !== format.value || choice.column !== column.value.trim()) return;
    remarks.textContent = said;
    remarks.hidden = said === "";
    /** @param {string} name @param {string} label */
    const link = (name, label) =>
      html("a", { class: "key primary", href: server.address(name, choice), download: name }, label);
    fill(links, importable && link("import.csv", "Save the import file"),
      link("feedback.zip", "Save the feedback zip"));
  };
  format.addEventListener("change", refresh);
  column.addEventListener("input", refresh);
  refresh();
  return html("section", { class: "card hand-back" }, html("h3", {}, "Hand it back"),
    html("div", { class: "fields" },
      html("label", { class: "short" }, html("span", {}, "Course system"), format),
      html("label", {}, html("span", {}, "Gradebook column"), column)),
    links, remarks);
}
