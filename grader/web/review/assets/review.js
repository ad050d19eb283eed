// Makes the class report one that saves: its answers open on the desk, in place of its own dialog.
import { button, html } from "../../assets/dom.js";
import { counted } from "../../assets/phrases.js";
import { Desk } from "./desk.js";
import { handBack } from "./hand_back.js";
import { OwnActions } from "./own_actions.js";
import { Server } from "./server.js";

/**
 * The rows and columns of the gradebook, whose buttons' values count its cells.
 * @type {{assignment: string, students: string[], problems: {id: string}[]}}
 */
const report = JSON.parse(document.getElementById("axes")?.textContent ?? "");
const server = new Server(report.assignment);
const overview = await server.overview();
const desk = new Desk(server, overview, new OwnActions(report.assignment));
document.body.append(desk.element);
desk.element.addEventListener("close", () => {
  if (desk.changed) location.reload();
});

for (const table of document.querySelectorAll(".gradebook tbody, .review tbody")) {
  table.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const { students, problems } = report;
    const cell = Number(target.value);
    desk.open({
      student: students[Math.floor(cell / problems.length)],
      problem: problems[cell % problems.length].id,
    });
  });
}

for (const cell of document.querySelectorAll(".unplaced td:nth-child(2)")) {
  const unplaced = Number(cell.textContent);
  cell.replaceChildren(button({ class: "key" }, () => desk.open({ unplaced }), `${unplaced}`));
}

const waiting = overview.queue.length;
const start = button({ class: "key primary" }, () => desk.open(null),
  html("kbd", {}, "Enter"), "Start");
const others = overview.assignments;
document.querySelector(".top")?.after(
  others.length === 0 ? "" : html("p", { class: "others soft" }, "Other assignments: ",
    ...others.map((name) => html("a", { href: new Server(name).address("") }, name))),
  waiting === 0 ? handBack(overview, server)
    : html("p", { class: "callout start" }, html("strong", {}, `${counted(waiting, "item")} to review`),
      start));
start.focus({ preventScroll: true });
