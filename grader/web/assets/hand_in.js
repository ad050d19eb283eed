// The dialog that downloads all answers as one zip, and shows first what will be in it.
import { byId, fill, html, setAttributes } from "./dom.js";
import { answerText, fileNameOf } from "./draft.js";
import { icon } from "./icons.js";
import { lookOf } from "./phrases.js";
import { statusOf } from "./progress.js";
import { saveFile } from "./save.js";
import { zipOf } from "./zip.js";

/** @import {Storage} from "./storage.js" */
/** @import {Assignment} from "./types.js" */

/** Safe as a file's name on any system. @param {string} typed */
function plainName(typed) {
  return typed.normalize().replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
}

/** @param {Assignment} assignment @param {Storage} storage */
export function offerHandIn(assignment, storage) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("hand-in"));
  const student = /** @type {HTMLInputElement} */ (byId("student"));
  const answers = () => assignment.problems.map((problem) => {
    const work = storage.load(problem);
    return { problem, work, status: statusOf(problem, work) };
  });
  const begun = () => answers().filter(({ status }) => status !== "missing");

  function open() {
    fill(byId("hand-in-list"), ...answers().map(({ problem, status }) => {
      const look = lookOf(status);
      return html("li", { class: look.tone }, icon(look.icon), html("b", {}, problem.id),
        status === "missing" ? `${look.title}, so it is left out` : look.title);
    }));
    setAttributes(byId("hand-in-save"), { "aria-disabled": begun().length === 0 && "true" });
    dialog.showModal();
  }

  // With a folder inside, `grade` takes the zip alone as well as among a class's files.
  function save() {
    if (begun().length === 0) return;
    const folder = plainName(student.value) || "answers";
    saveFile(`${folder}.zip`, zipOf(begun().map(({ problem, work }) =>
      ({ name: `${folder}/${fileNameOf(problem, work.draft)}`, text: answerText(work.draft) }))));
    dialog.close();
  }

  byId("open-hand-in").addEventListener("click", open);
  byId("hand-in-cancel").addEventListener("click", () => dialog.close());
  byId("hand-in-save").addEventListener("click", save);
  student.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    // Or the key would go on to press the button that gets the focus back.
    event.preventDefault();
    save();
  });
}
